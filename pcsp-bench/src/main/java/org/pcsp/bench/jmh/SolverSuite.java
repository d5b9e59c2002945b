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
import org.pcsp.model.Problem;
import org.pcsp.solvers.Outcome;

/**
 * How long does a proof take, by solver, family, tightness and arity? Expect the paper's algorithms to beat enumeration.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class SolverSuite {
    @Param({"u", "f"})
    public String family;

    @Param({"0.25", "0.6"})
    public String tightness;

    @Param({"2", "3"})
    public String arity;

    private Problem problem;

    @Setup
    public void generate() {
        Map<String, String> options = Map.of(
                "variables", "7", "parameters", family.equals("u") ? "9" : "6", "tightness", tightness, "arity", arity);
        problem = Families.named(family).generate(options, 1);
    }

    @State(Scope.Benchmark)
    public static class Pure {
        @Param({"enumeration", "forward-checking"})
        public String solver;

        private Task task;

        @Setup
        public void prepare(SolverSuite suite) {
            task = new Task(solver, suite.problem, Goal.PURE);
        }
    }

    @State(Scope.Benchmark)
    public static class Conditional {
        @Param({"enumeration", "decomposition"})
        public String solver;

        private Task task;

        @Setup
        public void prepare(SolverSuite suite) {
            task = new Task(solver, suite.problem, Goal.CONDITIONAL);
        }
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
