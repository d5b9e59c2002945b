package org.pcsp.solvers.sampling;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.pcsp.model.Decision;
import org.pcsp.model.Feature;
import org.pcsp.model.Policy;
import org.pcsp.model.Problem;
import org.pcsp.model.Utility;
import org.pcsp.model.World;
import org.pcsp.solvers.Estimate;
import org.pcsp.solvers.Outcome;

/** Estimates what a given decision or policy achieves, by running it in sampled worlds. */
public final class Simulation {
    private static final int BRIEF_WORLDS = 20_000;
    private static final long BRIEF_NANOS = 50_000_000;

    private final Problem problem;
    private final WorldSampler sampler;
    private final ConfidenceSequence sequence = new ConfidenceSequence();
    private final boolean utilities;
    /** What a world can be worth. */
    private double least;

    private double most;

    private Simulation(Problem problem, long seed) {
        this.problem = problem;
        // Not the stream of a search with this seed, which has shaped the decision.
        sampler = new WorldSampler(problem, new SplittableRandom(~seed).split());
        utilities = !problem.utilities().isEmpty();
        most = utilities ? 0 : 1;
        for (Utility utility : problem.utilities()) {
            least += utility.least();
            most += utility.most();
        }
        least = Math.min(least, problem.failure().orElse(least));
        most = Math.max(most, problem.failure().orElse(most));
    }

    /** For the decision or policy of a pure or staged search, if it has one, in a twentieth of a second. */
    public static Optional<Estimate> briefly(Problem problem, Outcome outcome, long seed) {
        long start = System.nanoTime();
        int[] left = {BRIEF_WORLDS};
        BooleanSupplier more = () -> --left[0] > 0 && System.nanoTime() - start < BRIEF_NANOS;
        if (outcome.decision().isPresent()) {
            return Optional.of(of(problem, outcome.decision().get(), seed, more));
        }
        return outcome.policy().flatMap(policy -> of(problem, policy, seed, more));
    }

    /** Draws one world, and others for as long as {@code more} says. */
    static Estimate of(Problem problem, Decision decision, long seed, BooleanSupplier more) {
        Simulation simulation = new Simulation(problem, seed);
        do {
            simulation.play(decision, simulation.sampler.next(decision));
        } while (more.getAsBoolean());
        return simulation.sequence.estimate(simulation.least, simulation.most);
    }

    /** The same for a policy. It is empty where parameters depend on decisions, as no world can be drawn first. */
    static Optional<Estimate> of(Problem problem, Policy policy, long seed, BooleanSupplier more) {
        if (problem.features().contains(Feature.DEPENDENCE_ON_DECISIONS)) {
            return Optional.empty();
        }
        Simulation simulation = new Simulation(problem, seed);
        do {
            World world = simulation.sampler.next(null);
            Optional<Decision> decision = policy.decide(world).decision();
            if (decision.isPresent()) {
                simulation.play(decision.get(), world);
            } else {
                simulation.count(problem.failure().orElse(simulation.least));
            }
        } while (more.getAsBoolean());
        return Optional.of(simulation.sequence.estimate(simulation.least, simulation.most));
    }

    private void play(Decision decision, World world) {
        count(utilities ? problem.utility(decision, world) : problem.covers(decision, world) ? 1 : 0);
    }

    private void count(double worth) {
        double share = most > least ? (worth - least) / (most - least) : 0;
        sequence.add(share, share);
    }
}
