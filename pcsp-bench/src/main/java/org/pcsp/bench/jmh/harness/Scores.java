package org.pcsp.bench.jmh.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pcsp.bench.csv.Cells;
import org.pcsp.bench.csv.CsvReader;
import org.pcsp.bench.csv.CsvRow;
import org.pcsp.bench.csv.CsvWriter;
import org.pcsp.bench.csv.RunRecord.Provenance;
import org.pcsp.model.InputException;
import org.pcsp.model.input.Phrases;

/** The file jmh.csv. JMH's own CSV follows the locale, keeps six decimals and says nothing of the machine. */
final class Scores {
    static final String FILE = "jmh.csv";
    static final String BASELINE = "baseline.csv";

    private static final String FORMAT = "pcsp-jmh/1";
    private static final String PARAMETER = "param_";
    private static final Pattern PARAMETER_COLUMN = Pattern.compile("param[-_ ].+");
    private static final List<String> FIXED = List.of(
            "benchmark mode metric score error unit samples settings plugins build jvm machine date format".split(" "));

    /** The metric that {@code CappedSearches} gives. */
    private static final String CAPPED = "capped";

    /** The first release's suites cut each search at so many seconds, and did not count them. */
    private static final Map<String, Double> UNCOUNTED_CAPS = Map.of("conditional", 1.0, "pure", 0.15, "stopped", 0.3);

    private Scores() {}

    static List<Score> read(Path file) {
        List<Score> scores = new ArrayList<>();
        CsvReader.read(file, List.of("benchmark", "format"), row -> scores.add(parse(row)));
        return scores;
    }

    /** Each case's latest measurement, in the order of their first, marked if capped. The file keeps the earlier ones too. */
    static List<Score> latest(List<Score> scores) {
        Map<Case, Map<String, Score>> latest = new LinkedHashMap<>();
        Map<Case, String> dates = new LinkedHashMap<>();
        scores.forEach(score -> dates.merge(score.subject(), score.date(), (a, b) -> a.compareTo(b) > 0 ? a : b));
        for (Score score : scores) {
            Map<String, Score> metrics = latest.computeIfAbsent(score.subject(), subject -> new LinkedHashMap<>());
            if (score.date().equals(dates.get(score.subject()))) {
                metrics.put(score.metric(), score);
            }
        }
        return latest.values().stream()
                .flatMap(metrics -> metrics.values().stream()
                        .map(score ->
                                score.isPrimary() && isCapped(score, metrics.get(CAPPED)) ? score.asCapped() : score))
                .toList();
    }

    private static boolean isCapped(Score score, @Nullable Score counter) {
        if (counter != null) {
            return counter.value() > 0;
        }
        double longest = Double.isNaN(score.error())
                ? score.cost().seconds()
                : score.cost().high();
        return longest >= UNCOUNTED_CAPS.getOrDefault(score.subject().suite(), Double.NaN);
    }

    private static Score parse(CsvRow row) {
        String format = row.text("format");
        if (!format.equals(FORMAT)) {
            throw new InputException(
                    format.matches("pcsp-jmh/\\d+")
                            ? format + " is newer than this pcsp, which reads " + FORMAT + "; upgrade pcsp"
                            : "format: " + Phrases.quote(format) + " is not " + FORMAT);
        }
        List<String> columns = row.columns();
        FIXED.stream().filter(column -> !columns.contains(column)).findFirst().ifPresent(column -> {
            throw new InputException("the column '" + column + "' is missing");
        });
        SortedMap<String, String> parameters = new TreeMap<>();
        for (String column : columns) {
            if (PARAMETER_COLUMN.matcher(column).matches() && !row.text(column).isEmpty()) {
                parameters.put(column.substring(PARAMETER.length()).replace(' ', '-'), row.numberOrText(column));
            }
        }
        Score score = new Score(
                new Case(row.text("benchmark"), row.text("mode"), parameters),
                row.text("metric"),
                row.number("score"),
                row.number("error"),
                row.text("unit"),
                row.count("samples"),
                row.text("settings"),
                new Provenance(row.text("build"), row.text("jvm"), row.text("machine"), row.text("plugins")),
                row.text("date"),
                false);
        if (score.isPrimary() && !(score.value() >= 0)) {
            throw new InputException("score: " + Phrases.quote(row.text("score")) + " is not a time or a throughput");
        }
        if (score.error() < 0) {
            throw new InputException("error: '" + row.text("error") + "' is negative");
        }
        return score;
    }

    /** A parameter's name as the file has it, where case does not count: parameterValues is parameter-values. */
    static String column(String parameter) {
        return parameter.replaceAll("(?<=.)(?=\\p{Lu})", "-").toLowerCase(Locale.ROOT);
    }

    static void write(Path file, List<Score> scores) {
        List<String> parameters = scores.stream()
                .flatMap(score -> score.subject().parameters().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        List<String> header = new ArrayList<>(FIXED);
        parameters.forEach(parameter -> header.add(PARAMETER + parameter));
        List<List<Object>> rows = new ArrayList<>();
        for (Score score : scores) {
            Provenance from = score.provenance();
            List<Object> row = new ArrayList<>(List.of(
                    score.subject().benchmark(),
                    score.subject().mode(),
                    score.metric(),
                    rounded(score.value()),
                    rounded(score.error()),
                    score.unit(),
                    score.samples(),
                    score.settings(),
                    from.solverVersion(),
                    from.build(),
                    from.jvm(),
                    from.machine(),
                    score.date(),
                    FORMAT));
            parameters.forEach(name ->
                    row.add(Cells.numberOrText(score.subject().parameters().getOrDefault(name, ""))));
            rows.add(row);
        }
        CsvWriter.write(file, header, rows);
    }

    private static Object rounded(double value) {
        return Double.isFinite(value) ? Cells.rounded(value, 6) : value;
    }
}
