package org.pcsp.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PolicyPageTest {
    @Test
    void theCommandsPrintWhatThePageShows(@TempDir Path folder) throws IOException {
        List<MatchResult> commands = Pattern.compile("(?ms)^\\$ pcsp ([^\n]*)\n(.*?)(?=^\\$ |^```)")
                .matcher(Files.readString(Pcsp.ROOT.resolve("docs/policies.md")))
                .results()
                .toList();
        assertThat(commands).hasSizeGreaterThan(4);
        for (MatchResult command : commands) {
            Pcsp run = Pcsp.run(Arrays.stream(command.group(1).split(" "))
                    .map(word ->
                            word.endsWith(".json") ? (word.contains("/") ? Pcsp.ROOT : folder).resolve(word) : word)
                    .toArray());
            assertThat(run.status()).as(run.err()).isZero();
            if (!command.group(2).isEmpty()) {
                assertThat(run.out()).isEqualToNormalizingNewlines(command.group(2));
            }
        }
    }
}
