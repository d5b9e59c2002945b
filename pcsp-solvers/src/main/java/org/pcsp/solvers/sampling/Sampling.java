package org.pcsp.solvers.sampling;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pcsp.model.Feature;
import org.pcsp.model.Goal;
import org.pcsp.model.InputException;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.Solver;
import org.pcsp.solvers.support.BuiltInMethod;
import org.pcsp.solvers.support.Rivals;

/**
 * Monte Carlo sampling, for problems that are too large to prove. It never ends with a proof.
 *
 * <p>For the conditional goal it decides sampled worlds one by one, and gives a confidence sequence for P_Cons (Howard,
 * Ramdas, McAuliffe and Sekhon, "Time-uniform, nonparametric, nonasymptotic confidence sequences", 2021). A world costs
 * one constraint search, and halving the interval takes four times the worlds.
 *
 * <p>For the other goals it looks for one good decision by sample average approximation (Kleywegt, Shapiro and
 * Homem-de-Mello, "The sample average approximation method for stochastic discrete optimization", 2002), and proves a
 * lower bound by evaluating it exactly. Under stages, that decision ignores what is seen.
 */
public final class Sampling extends BuiltInMethod {
    /** Enough for an interval about 0.02 wide. */
    private static final int WORLDS = 30_000;

    private static final int ROUNDS = 10;

    private final int worlds;
    private final int rounds;

    public Sampling() {
        this(WORLDS, ROUNDS);
    }

    private Sampling(int worlds, int rounds) {
        super(
                "sampling",
                "Estimates P_Cons from sampled worlds, or for the other goals finds one good decision on them and"
                        + " evaluates it exactly. It proves no upper bound.");
        this.worlds = worlds;
        this.rounds = rounds;
    }

    @Override
    public List<Option> options() {
        return List.of(
                new Option(
                        "worlds",
                        Integer.toString(WORLDS),
                        List.of(),
                        "The worlds to decide, for the conditional goal"),
                new Option(
                        "rounds",
                        Integer.toString(ROUNDS),
                        List.of(),
                        "The searches for a decision, on ever more worlds"));
    }

    @Override
    public Solver with(Map<String, String> settings) {
        return new Sampling(count(settings, "worlds", worlds), count(settings, "rounds", rounds));
    }

    private static int count(Map<String, String> settings, String key, int standard) {
        String text = settings.getOrDefault(key, Integer.toString(standard));
        if (!text.matches("[1-9][0-9]{0,8}")) {
            throw new InputException(key + " cannot be '" + text + "': it is a whole number from 1 to 999999999");
        }
        return Integer.parseInt(text);
    }

    @Override
    public Set<Feature> features() {
        return EnumSet.allOf(Feature.class);
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        if (goal == Goal.CONDITIONAL && !problem.utilities().isEmpty()) {
            return Optional.of("it does not optimise utilities in each world; use auto");
        }
        return Optional.empty();
    }

    @Override
    protected void search(Run run, Rivals rivals) {
        if (run.goal() == Goal.CONDITIONAL) {
            ConsistencySampling.run(run, worlds);
        } else {
            new SampleAverage(run, rivals).run(rounds);
        }
        throw run.stop("gave up: no more samples");
    }
}
