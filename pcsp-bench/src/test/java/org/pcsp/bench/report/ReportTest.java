package org.pcsp.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcsp.bench.csv.RunRecord.Status;

class ReportTest {
    @TempDir
    Path dir;

    private final Runs runs = new Runs();

    private String page() throws IOException {
        return Files.readString(dir.resolve("index.html"));
    }

    /** A digest of each file but the results. */
    private Map<String, Integer> files() throws IOException {
        Map<String, Integer> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(dir)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                files.put(
                        dir.relativize(file).toString().replace('\\', '/'), Arrays.hashCode(Files.readAllBytes(file)));
            }
        }
        files.remove("runs.csv");
        return files;
    }

    @Test
    void everyKindOfPlotIsDrawnAndLinkedAndRedrawnAlike() throws IOException {
        for (String tightness : List.of("0.2", "0.4")) {
            runs.options = Map.of("tightness", tightness);
            for (int seed = 1; seed <= 2; seed++) {
                runs.solved("a", seed, 1.5 * seed).through(0, 0, 1).through(0.25, 0.2, 0.9);
                runs.add("b", seed, Status.STOPPED, 10, 0.3, 0.7).through(0.5, 0.3, 0.7);
            }
        }
        runs.report(dir);
        Map<String, Integer> first = files();
        for (String kind :
                "ratios cactus scatter time-tightness work-tightness bounds-time bounds-work median-bounds-time median-bounds-work gap-time gap-work"
                        .split(" ", -1)) {
            assertThat(first).containsKeys("plots/conditional-" + kind + ".png", "plots/conditional-" + kind + ".pdf");
        }
        assertThat(Pattern.compile("(?:src|href)=\"([^#\"]+)\"")
                        .matcher(page())
                        .results()
                        .map(link -> link.group(1)))
                .contains("plots/values-tightness.svg", "tables/conditional-pairs.tex")
                .allMatch(first::containsKey);

        // As a German spreadsheet saves it, on a machine that speaks Turkish.
        String saved = Files.readString(dir.resolve("runs.csv"))
                .replace(',', ';')
                .replaceAll("(?<=;-?\\d{1,3})\\.", ",")
                .replace("\n", "\r\n");
        Files.writeString(dir.resolve("runs.csv"), saved, StandardCharsets.UTF_16);
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            Report.write(dir);
        } finally {
            Locale.setDefault(before);
        }
        assertThat(files()).isEqualTo(first);
    }

    @Test
    void redrawingRemovesItsOwnOutdatedFilesAndNoOthers() throws IOException {
        runs.solved("a", 1, 1).solved("b", 1, 2).report(dir);
        assertThat(dir.resolve("plots/conditional-scatter.svg")).exists();
        Path mine = Files.writeString(dir.resolve("plots/conditional-mine.png"), "mine");
        Files.writeString(
                dir.resolve(".report-files"),
                Files.readString(dir.resolve(".report-files")) + "runs.csv\nplots/../runs.csv\n");

        new Runs().solved("a", 1, 1).report(dir);
        assertThat(files().keySet()).noneMatch(name -> name.contains("scatter") || name.contains("pairs"));
        assertThat(mine).hasContent("mine");
        assertThat(dir.resolve("runs.csv")).exists();
    }

    @Test
    void disagreementsAndMixedMachinesComeBeforeTheFindings() throws IOException {
        runs.solved("a", 1, 1);
        runs.value = 0.25;
        runs.machine = "two";
        runs.solved("b", 1, 1).add("c", 1, Status.FAILED, 1, 0, 1).report(dir);
        assertThat(page())
                .containsSubsequence(
                        "Solvers disagree in 1 case",
                        "a proves 0.5, but b proves 0.25",
                        "mix 2 machines",
                        "two: 2 runs",
                        "Some runs failed",
                        "Findings")
                .doesNotContain("builds");
    }

    @Test
    void resultsWithNothingToCompareStillGiveAPage() throws IOException {
        runs.report(dir);
        assertThat(page()).contains("0 runs");
        runs.add("a", 1, Status.REFUSED, 0, 0, 1).report(dir);
        assertThat(page()).contains("Refused");
        runs.add("b", 2, Status.FAILED, 0, 0, 1)
                .solved("c", 3, 0)
                .through(0, 0.5, 0.5)
                .report(dir);
        assertThat(page()).contains("1 of 1 by c; 0 of 1 by b").doesNotContain("NaN<", "wins:");
    }
}
