package org.pcsp.bench.jmh;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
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
import org.pcsp.model.Policy;
import org.pcsp.model.Problem;
import org.pcsp.model.Verification;
import org.pcsp.model.World;
import org.pcsp.solvers.Budget;
import org.pcsp.solvers.Listener;
import org.pcsp.solvers.Solvers;

/**
 * How long does a policy take to answer on line? Expected: about a microsecond for a {@link World} of a small problem,
 * growing with the number of unknowns and not with the number of worlds. Values by name cost a few times that.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class LookupSuite {
    /** Enough worlds to keep the branch predictor from learning them. A power of two. */
    private static final int WORLDS = 4096;

    @Param({"5", "10"})
    public int variables;

    private final World[] worlds = new World[WORLDS];
    private final List<Map<String, Object>> named = new ArrayList<>();
    private Policy policy;
    private int turn;

    @Setup
    public void solve() {
        String size = Integer.toString(variables);
        Problem problem = Families.named("f")
                .generate(
                        Map.of(
                                "variables",
                                size,
                                "parameters",
                                size,
                                "parameterized",
                                size,
                                "constraints",
                                Integer.toString(variables - 1),
                                "band",
                                "2",
                                "planted",
                                "true"),
                        1);
        policy = Solvers.named("auto")
                .solve(problem, Goal.CONDITIONAL, Budget.unlimited().withPolicy(), Listener.NONE)
                .policy()
                .orElseThrow();
        Verification verification = Verification.of(problem, policy);
        if (!verification.isValid()) {
            throw new IllegalStateException(verification.toString());
        }
        // A world without a decision can end a run early, so only those with one are timed.
        Random random = new Random(1);
        for (long tries = 0; named.size() < WORLDS; tries++) {
            if (tries > 10_000L * WORLDS) {
                throw new IllegalStateException("too few worlds have a decision");
            }
            int[] positions = problem.parameters().stream()
                    .mapToInt(parameter -> random.nextInt(parameter.size()))
                    .toArray();
            World world = World.ofPositions(problem, positions);
            if (policy.decide(world).verdict() == Policy.Verdict.DECIDED) {
                worlds[named.size()] = world;
                named.add(world.toMap());
            }
        }
    }

    @Benchmark
    public Policy.Answer world() {
        return policy.decide(worlds[turn++ & (WORLDS - 1)]);
    }

    @Benchmark
    public Policy.Step names() {
        return policy.next(named.get(turn++ & (WORLDS - 1)));
    }
}
