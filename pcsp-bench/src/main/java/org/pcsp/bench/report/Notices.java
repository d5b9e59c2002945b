package org.pcsp.bench.report;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pcsp.bench.csv.CrossCheck;
import org.pcsp.bench.csv.RunRecord;
import org.pcsp.bench.csv.RunRecord.Status;
import org.pcsp.bench.report.page.Page;
import org.pcsp.bench.report.page.Table;
import org.pcsp.bench.report.page.Words;

/** Why the results might not be trusted, and where they come from. */
final class Notices {
    private Notices() {}

    static void addTo(Page page, List<RunRecord> runs, List<Field> fields) {
        List<String> disagreements = CrossCheck.of(runs).stream()
                .map(CrossCheck.Disagreement::message)
                .toList();
        if (!disagreements.isEmpty()) {
            page.alert(
                    "Solvers disagree in " + Words.count(disagreements.size(), "case")
                            + ". At least one is wrong, so do not rely on what follows.",
                    disagreements);
            Table table = new Table("Disagreements", "Bounds that have no value in common.", "disagreement");
            disagreements.forEach(table::add);
            page.table("disagreements", table);
        }
        List<RunRecord> made = runs.stream()
                .filter(run -> run.result().status() != Status.REFUSED)
                .toList();
        page.warnIfMixed(
                "machines",
                "run",
                made.stream().map(run -> run.provenance().machine()).toList());
        page.warnIfMixed(
                "builds",
                "run",
                made.stream().map(run -> run.provenance().build()).toList());
        page.warnIfMixed(
                "JVMs", "run", made.stream().map(run -> run.provenance().jvm()).toList());
        Field.by(made.stream(), RunRecord::solver)
                .forEach((solver, own) -> page.warnIfMixed(
                        "versions of " + solver,
                        "run",
                        own.stream()
                                .map(run -> run.provenance().solverVersion())
                                .toList()));
        unequal(
                page,
                fields,
                run -> run.result().clock(),
                "clocks: the search alone for some, the whole process for others");
        unequal(page, fields, RunRecord::limits, "limits");
        List<String> failures = causes(runs, Status.FAILED);
        if (!failures.isEmpty()) {
            page.warning("Some runs failed. They count as unsolved.", failures);
        }
        List<String> refusals = causes(runs, Status.REFUSED);
        if (!refusals.isEmpty()) {
            page.finding(
                    "Refused:",
                    "these runs count neither as solved nor as unsolved.",
                    refusals.subList(0, Math.min(10, refusals.size())));
        }
        page.provenance("origin", origin(made));
    }

    private static void unequal(Page page, List<Field> fields, Function<RunRecord, Object> condition, String what) {
        long problems = fields.stream()
                .flatMap(field -> field.rows().stream())
                .filter(row -> row.attempts().values().stream()
                                .map(a -> condition.apply(a.run()))
                                .distinct()
                                .count()
                        > 1)
                .count();
        if (problems > 0) {
            page.warning(
                    "On " + Words.count(problems, "problem") + " the solvers had different " + what + ".", List.of());
        }
    }

    private static List<String> causes(List<RunRecord> runs, Status status) {
        return Field.by(runs.stream().filter(run -> run.result().status() == status), RunRecord::solver)
                .entrySet()
                .stream()
                .map(own -> own.getKey() + ", " + Words.count(own.getValue().size(), "run") + ", the first on "
                        + own.getValue().get(0).instance().name() + ": "
                        + own.getValue().get(0).result().cause())
                .toList();
    }

    private static Table origin(List<RunRecord> runs) {
        Table table = new Table(
                "Where the runs were made",
                "runs.csv has each run's seed, problem hash and generator options.",
                "runs",
                "build",
                "JVM",
                "machine",
                "solver version",
                "clock",
                "time limit (s)",
                "memory limit (MB)",
                "threads");
        Map<Object, List<RunRecord>> origins = Field.by(
                runs.stream(),
                run -> List.of(run.provenance(), run.limits(), run.result().clock()));
        for (List<RunRecord> same : origins.values()) {
            RunRecord run = same.get(0);
            RunRecord.Provenance from = run.provenance();
            table.add(
                    same.size(),
                    from.build(),
                    from.jvm(),
                    from.machine(),
                    from.solverVersion().isEmpty() ? "" : run.solver() + ": " + from.solverVersion(),
                    run.result().clock().toString(),
                    run.limits().seconds(),
                    run.limits().megabytes(),
                    run.limits().threads());
        }
        return table;
    }
}
