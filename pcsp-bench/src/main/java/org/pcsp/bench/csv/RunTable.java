package org.pcsp.bench.csv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcsp.bench.csv.RunRecord.Clock;
import org.pcsp.bench.csv.RunRecord.Instance;
import org.pcsp.bench.csv.RunRecord.Limits;
import org.pcsp.bench.csv.RunRecord.Provenance;
import org.pcsp.bench.csv.RunRecord.Result;
import org.pcsp.bench.csv.RunRecord.Status;
import org.pcsp.model.Goal;
import org.pcsp.model.InputException;
import org.pcsp.model.Probability;

/** The columns of {@code runs.csv}: the fixed ones, then one for each generator option. */
final class RunTable {
    static final String FORMAT = "pcsp-results/1";
    static final List<String> REQUIRED = List.of("run", "format");

    private static final String OPTION = "option_";
    private static final double MEGABYTE = 1 << 20;
    private static final List<String> FIXED = List.of(("run study group problem goal solver repetition status cause"
                    + " lower upper log10_lower log10_upper tolerance seconds clock work memory_mb policy_size"
                    + " family seed hash variables parameters constraints assumption time_limit memory_limit_mb"
                    + " threads solver_version build jvm machine format")
            .split(" "));

    private final Set<String> options = new LinkedHashSet<>();

    RunTable(Collection<RunRecord> runs) {
        runs.forEach(run -> options.addAll(run.instance().options().keySet()));
    }

    List<String> header() {
        List<String> header = new ArrayList<>(FIXED);
        options.forEach(option -> header.add(OPTION + option));
        return header;
    }

    List<@Nullable Object> row(RunRecord run) {
        Instance instance = run.instance();
        Result result = run.result();
        List<@Nullable Object> row = new ArrayList<>(Arrays.<@Nullable Object>asList(
                run.id(),
                run.study(),
                instance.group(),
                instance.name(),
                run.goal(),
                run.solver(),
                run.repetition(),
                result.status(),
                result.cause(),
                result.lower(),
                result.upper(),
                log10(result.lower()),
                log10(result.upper()),
                result.tolerance() == 0 ? null : Cells.rounded(result.tolerance(), 3),
                Cells.rounded(result.seconds(), 5),
                result.clock(),
                known(result.work()),
                result.memory() < 0 ? null : Cells.rounded((double) result.memory() / MEGABYTE, 4),
                known(result.policySize()),
                instance.family(),
                instance.seed(),
                instance.hash(),
                known(instance.variables()),
                known(instance.parameters()),
                known(instance.constraints()),
                instance.assumption(),
                run.limits().seconds(),
                run.limits().megabytes(),
                run.limits().threads(),
                run.provenance().solverVersion(),
                run.provenance().build(),
                run.provenance().jvm(),
                run.provenance().machine(),
                FORMAT));
        options.forEach(option -> row.add(Cells.numberOrText(instance.options().getOrDefault(option, ""))));
        return row;
    }

    static RunRecord parse(CsvRow row) {
        String format = row.text("format");
        if (!format.equals(FORMAT)) {
            throw format.matches("pcsp-results/\\d+")
                    ? new InputException(format + " is newer than this pcsp, which reads " + FORMAT + "; upgrade pcsp")
                    : row.wrong("format", FORMAT);
        }
        List<String> columns = row.columns();
        for (String column : FIXED) {
            if (!columns.contains(column) && !column.startsWith("log10")) {
                throw new InputException("the column '" + column + "' is missing");
            }
        }
        return new RunRecord(
                row.text("run"),
                row.text("study"),
                instance(row, columns),
                row.choice("goal", Goal.values()),
                row.text("solver"),
                (int) row.count("repetition"),
                result(row),
                new Limits(seconds(row, "time_limit"), (int) row.count("memory_limit_mb"), (int) row.count("threads")),
                new Provenance(row.text("build"), row.text("jvm"), row.text("machine"), row.text("solver_version")));
    }

    private static Instance instance(CsvRow row, List<String> columns) {
        Map<String, String> options = new LinkedHashMap<>();
        for (String column : columns) {
            if (column.startsWith(OPTION) && !row.text(column).isEmpty()) {
                options.put(column.substring(OPTION.length()), row.numberOrText(column));
            }
        }
        return new Instance(
                row.text("group"),
                row.text("problem"),
                row.text("family"),
                options,
                row.count("seed"),
                row.text("hash"),
                (int) row.count("variables"),
                (int) row.count("parameters"),
                (int) row.count("constraints"),
                row.text("assumption"));
    }

    private static Result result(CsvRow row) {
        double tolerance = row.number("tolerance");
        double megabytes = row.number("memory_mb");
        return new Result(
                row.choice("status", Status.values()),
                row.text("cause"),
                row.probability("lower"),
                row.probability("upper"),
                Double.isNaN(tolerance) ? 0 : tolerance,
                seconds(row, "seconds"),
                row.choice("clock", Clock.values()),
                row.count("work"),
                Double.isNaN(megabytes) ? -1 : Math.round(megabytes * MEGABYTE),
                row.count("policy_size"));
    }

    static double seconds(CsvRow row, String column) {
        double seconds = row.number(column);
        if (!(seconds >= 0) || Double.isInfinite(seconds)) {
            throw row.wrong(column, "a number of seconds");
        }
        return seconds;
    }

    private static @Nullable Object log10(Probability value) {
        return value.isZero() ? null : Cells.rounded(value.log10(), 8);
    }

    private static @Nullable Long known(long count) {
        return count < 0 ? null : count;
    }
}
