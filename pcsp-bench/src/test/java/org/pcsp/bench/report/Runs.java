package org.pcsp.bench.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcsp.bench.csv.CsvReader;
import org.pcsp.bench.csv.Results;
import org.pcsp.bench.csv.RunRecord;
import org.pcsp.bench.csv.RunRecord.Clock;
import org.pcsp.bench.csv.RunRecord.Instance;
import org.pcsp.bench.csv.RunRecord.Limits;
import org.pcsp.bench.csv.RunRecord.Provenance;
import org.pcsp.bench.csv.RunRecord.Result;
import org.pcsp.bench.csv.RunRecord.Status;
import org.pcsp.bench.csv.TracePoint;
import org.pcsp.model.Goal;
import org.pcsp.model.Probability;

/** Made-up results with a time limit of 10 s. The fields apply to the runs that are added next. */
final class Runs {
    final List<RunRecord> records = new ArrayList<>();
    final Map<String, List<TracePoint>> traces = new HashMap<>();
    String study = "made-up";
    String group = "u";
    String machine = "one";
    Map<String, String> options = Map.of();
    Goal goal = Goal.CONDITIONAL;
    double value = 0.5;

    Runs solved(String solver, int seed, double seconds) {
        return add(solver, seed, Status.OPTIMAL, seconds, value, value);
    }

    Runs add(String solver, int seed, Status status, double seconds, double lower, double upper) {
        String name = group + options + seed;
        records.add(new RunRecord(
                "r" + records.size(),
                study,
                new Instance(group, name, "u", options, seed, "h" + name, 5, 5, 9, "U"),
                goal,
                solver,
                1,
                new Result(
                        status,
                        status == Status.OPTIMAL ? "" : "a cause",
                        Probability.of(lower),
                        Probability.of(upper),
                        0,
                        seconds,
                        Clock.SEARCH,
                        (long) (seconds * 1000),
                        1 << 20,
                        7),
                new Limits(10, 512, 1),
                new Provenance("build", "jvm", machine, "")));
        return this;
    }

    /** Gives the last run a point of its trace. */
    Runs through(double seconds, double lower, double upper) {
        traces.computeIfAbsent("r" + (records.size() - 1), id -> new ArrayList<>())
                .add(new TracePoint(seconds, (long) (seconds * 1000), Probability.of(lower), Probability.of(upper)));
        return this;
    }

    Field field() {
        return Field.of(records, traces).get(0);
    }

    void report(Path dir) {
        Results.write(dir, records, traces, false);
        Report.write(dir);
    }

    static List<Map<String, String>> table(Path dir, String name, String firstColumn) {
        List<Map<String, String>> rows = new ArrayList<>();
        CsvReader.read(dir.resolve("tables/" + name + ".csv"), List.of(firstColumn), row -> {
            Map<String, String> cells = new LinkedHashMap<>();
            row.columns().forEach(column -> cells.put(column, row.text(column)));
            rows.add(cells);
        });
        return rows;
    }
}
