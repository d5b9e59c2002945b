package org.pcsp.bench.jmh;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.pcsp.generators.Families;
import org.pcsp.model.Goal;

/** Which pick brings Algorithm 3's bounds within a given gap soonest? The score is the mean over four seeds. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class PickSuite {
    private static final int SEEDS = 4;

    @Param({"first-in", "last-in", "most-probable", "least-probable", "most-worlds", "most-constrained", "random"})
    public String pick;

    @Param({"u", "f"})
    public String family;

    /** The gap to reach, as a share of the upper bound. */
    @Param("0.1")
    public double gap;

    @Param("improved")
    public String decision;

    private final List<Task> tasks = new ArrayList<>();

    @Setup
    public void prepare() {
        Map<String, String> options =
                Map.of("parameters", family.equals("u") ? "16" : "12", "arity", "2", "tightness", "0.6");
        for (int seed = 1; seed <= SEEDS; seed++) {
            tasks.add(new Task(
                    "decomposition:pick=" + pick + ",decision=" + decision,
                    Families.named(family).generate(options, seed),
                    Goal.CONDITIONAL));
        }
    }

    @Benchmark
    @OperationsPerInvocation(SEEDS)
    public long timeToGap() {
        long work = 0;
        for (Task task : tasks) {
            work += task.solve(gap).work();
        }
        return work;
    }
}
