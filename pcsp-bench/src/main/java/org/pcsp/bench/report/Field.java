package org.pcsp.bench.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pcsp.bench.csv.RunRecord;
import org.pcsp.bench.csv.RunRecord.Instance;
import org.pcsp.bench.csv.TracePoint;
import org.pcsp.model.Goal;

/** Some problems under one goal, with each solver's attempt at each. A solver that refused a problem has none. */
record Field(Goal goal, List<Row> rows) {
    record Row(Instance problem, Map<String, Attempt> attempts) {
        String group() {
            return !problem.group().isEmpty()
                    ? problem.group()
                    : problem.family().isEmpty() ? "files" : problem.family();
        }

        String option(String name) {
            return problem.options().getOrDefault(name, "default");
        }

        /** NaN if the solver has no attempt. */
        double cost(String solver, Measure measure) {
            Attempt attempt = attempts.get(solver);
            return attempt == null ? Double.NaN : measure.of(attempt);
        }
    }

    /** One field for each goal that was run. */
    static List<Field> of(List<RunRecord> runs, Map<String, List<TracePoint>> traces) {
        List<Field> fields = new ArrayList<>();
        for (Goal goal : Goal.values()) {
            List<Row> rows = new ArrayList<>();
            Stream<RunRecord> faced = runs.stream()
                    .filter(run -> run.goal() == goal && run.result().status() != RunRecord.Status.REFUSED);
            for (List<RunRecord> same : by(
                            faced,
                            run -> List.of(
                                    run.instance().group(), run.instance().name()))
                    .values()) {
                Map<String, Attempt> attempts = new LinkedHashMap<>();
                by(same.stream(), RunRecord::solver)
                        .forEach((solver, repetitions) -> attempts.put(solver, Attempt.of(repetitions, traces)));
                // A run that failed before it had read the problem does not know its size.
                Instance known = same.stream()
                        .map(RunRecord::instance)
                        .filter(instance -> instance.variables() >= 0)
                        .findFirst()
                        .orElse(same.get(0).instance());
                rows.add(new Row(known, attempts));
            }
            if (!rows.isEmpty()) {
                fields.add(new Field(goal, rows));
            }
        }
        return fields;
    }

    /** Groups in the order of first appearance. */
    static <T, K> Map<K, List<T>> by(Stream<T> items, Function<T, K> key) {
        return items.collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    <K> Map<K, Field> split(Function<Row, K> key) {
        Map<K, Field> parts = new LinkedHashMap<>();
        by(rows.stream(), key).forEach((name, some) -> parts.put(name, new Field(goal, some)));
        return parts;
    }

    Map<String, Field> groups() {
        return split(Row::group);
    }

    /** By group and the values of its swept options, so that the problems of a part differ only in their seeds. */
    Map<String, Field> settings() {
        Map<String, Field> settings = new LinkedHashMap<>();
        for (Field group : groups().values()) {
            List<String> swept = group.swept();
            settings.putAll(group.split(row -> name(row, swept)));
        }
        return settings;
    }

    static String name(Row row, List<String> options) {
        return row.group()
                + options.stream()
                        .map(option -> ", " + option + " " + row.option(option))
                        .collect(Collectors.joining());
    }

    /** The generator options that take several values here. */
    List<String> swept() {
        return rows.stream()
                .flatMap(row -> row.problem.options().keySet().stream())
                .distinct()
                .filter(option -> values(option).size() > 1)
                .toList();
    }

    List<String> values(String option) {
        return rows.stream().map(row -> row.option(option)).distinct().toList();
    }

    List<String> solvers() {
        return rows.stream()
                .flatMap(row -> row.attempts.keySet().stream())
                .distinct()
                .toList();
    }

    /** Whether all the solvers are settings of one. */
    boolean isOneSolver() {
        return solvers().stream()
                        .map(solver -> Spec.of(solver).name())
                        .distinct()
                        .count()
                == 1;
    }

    List<Attempt> attempts(String solver) {
        return rows.stream()
                .map(row -> row.attempts.get(solver))
                .filter(Objects::nonNull)
                .toList();
    }

    boolean isTraced(String solver) {
        return attempts(solver).stream().anyMatch(attempt -> attempt.bounds().isTraced());
    }

    double[] costs(String solver, Measure measure) {
        return rows.stream().mapToDouble(row -> row.cost(solver, measure)).toArray();
    }

    /** The longest time limit. */
    double limit() {
        return rows.stream()
                .flatMap(row -> row.attempts.values().stream())
                .mapToDouble(Attempt::limit)
                .max()
                .orElse(0);
    }
}
