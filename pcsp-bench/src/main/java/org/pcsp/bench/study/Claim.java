package org.pcsp.bench.study;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.pcsp.model.Probability;

/**
 * What a program's output says of the value.
 *
 * @param reason why it stopped; empty for a proof
 */
record Claim(String reason, Probability lower, Probability upper, double tolerance, long work) {
    static Claim proof(Probability value, double tolerance) {
        // A sum of rounded weights can pass 1. Anything further off is left for the caller to reject.
        Probability kept = value.isCloseTo(Probability.ONE, tolerance) ? value.min(Probability.ONE) : value;
        return new Claim("", kept, kept, tolerance, -1);
    }

    /** The value is the pattern's first group, at its last match. */
    static Optional<Claim> ofPattern(String pattern, String output, double tolerance) {
        return last(pattern, output).map(match -> proof(Probability.parse(String.valueOf(match.group(1))), tolerance));
    }

    /** Reads a line like those of {@code solve --json}. */
    static Optional<Claim> ofJson(String output, double tolerance) {
        return last("^\\{.*\"lower\".*\\}\\s*$", output).flatMap(match -> {
            String line = match.group().replaceFirst("\"decision\"\\s*:\\s*\\{.*\\}(?=.*\\})", "");
            boolean proved = field(line, "status").equals(Optional.of("optimal"));
            String reason = proved ? "" : field(line, "reason").orElse("stopped");
            long work = field(line, "work")
                    .filter(text -> text.matches("\\d{1,18}"))
                    .map(Long::parseLong)
                    .orElse(-1L);
            return field(line, "lower").flatMap(lower -> field(line, "upper")
                    .map(upper ->
                            new Claim(reason, Probability.parse(lower), Probability.parse(upper), tolerance, work)));
        });
    }

    static Optional<MatchResult> last(String pattern, String output) {
        return Pattern.compile(pattern, Pattern.MULTILINE)
                .matcher(output)
                .results()
                .reduce((earlier, later) -> later);
    }

    boolean isSound() {
        return lower.compareTo(upper) <= 0 && upper.compareTo(Probability.ONE) <= 0;
    }

    private static Optional<String> field(String line, String key) {
        return last("\"" + key + "\"\\s*:\\s*(?:\"([^\"]+)\"|([^\\s,}]+))", line)
                .map(match -> match.group(match.group(1) == null ? 2 : 1));
    }
}
