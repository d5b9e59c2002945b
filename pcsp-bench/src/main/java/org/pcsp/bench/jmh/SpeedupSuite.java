package org.pcsp.bench.jmh;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.pcsp.generators.Families;
import org.pcsp.model.Goal;
import org.pcsp.solvers.Outcome;

/**
 * How much faster than enumeration are the paper's algorithms, at the largest size that it finishes in ten seconds?
 * Expect more than 100 times. The problems are from the family f; on another machine, move the size with {@code -p
 * size=N}.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class SpeedupSuite {
    @State(Scope.Benchmark)
    public static class Pure {
        @Param({"enumeration", "forward-checking"})
        public String solver;

        /** The number of variables, and of parameters. */
        @Param("9")
        public String size;

        private Task task;

        @Setup
        public void prepare() {
            task = task(solver, Map.of("variables", size, "parameters", size), Goal.PURE);
        }
    }

    @State(Scope.Benchmark)
    public static class Conditional {
        @Param({"enumeration", "decomposition"})
        public String solver;

        /** The number of parameters. */
        @Param("12")
        public String size;

        private Task task;

        @Setup
        public void prepare() {
            task = task(solver, Map.of("parameters", size), Goal.CONDITIONAL);
        }
    }

    private static Task task(String solver, Map<String, String> options, Goal goal) {
        return new Task(solver, Families.named("f").generate(options, 1), goal);
    }

    @Benchmark
    public Outcome pure(Pure state) {
        return state.task.solve(0);
    }

    @Benchmark
    public Outcome conditional(Conditional state) {
        return state.task.solve(0);
    }
}
