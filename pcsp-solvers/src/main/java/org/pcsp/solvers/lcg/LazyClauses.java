package org.pcsp.solvers.lcg;

import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.pcsp.model.Constraint;
import org.pcsp.model.Decision;
import org.pcsp.model.Feature;
import org.pcsp.model.Formula;
import org.pcsp.model.Goal;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.model.Problem;
import org.pcsp.model.Table;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.support.BuiltInMethod;
import org.pcsp.solvers.support.Meter;
import org.pcsp.solvers.support.Rivals;

/**
 * Lazy clause generation (Ohrimenko, Stuckey and Codish, 2009), for a problem without parameters: plain constraint
 * satisfaction or optimisation. Propagators explain their inferences as clauses, so the search learns from each conflict
 * as a SAT solver does. Its literals are bounds, so a range costs the same whatever its size. The time is exponential in
 * the number of variables at worst.
 */
public final class LazyClauses extends BuiltInMethod {
    private static final int MOST_DECIMALS = 9;

    public LazyClauses() {
        super(
                "lazy-clauses",
                "Lazy clause generation: bounds propagation that learns from its conflicts. Takes problems without"
                        + " parameters, with or without utilities.");
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.DEFINITIONS, Feature.OPERATORS, Feature.UTILITIES, Feature.THRESHOLD);
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        // Every command asks, so this much must load no lambda.
        if (!problem.parameters().isEmpty()) {
            return Optional.of("it takes only problems without parameters; use auto");
        }
        return unknownFeature(problem).or(() -> obstacle(problem).map(why -> why + "; use auto"));
    }

    private static Optional<String> obstacle(Problem problem) {
        if (!problem.utilities().isEmpty() && problem.leastSuccess() == 0) {
            return Optional.of("it takes no problem in which a decision may break a constraint");
        }
        for (Constraint constraint : problem.constraints()) {
            if (!(constraint instanceof Table || constraint instanceof Formula)
                    && IntegerModel.tuples(constraint.scope()) > IntegerModel.MOST_TUPLES) {
                return Optional.of("the predicate '" + constraint.name() + "' has too many tuples to list");
            }
        }
        return scale(problem) > 0 ? Optional.empty() : Optional.of("it takes utilities of up to nine decimals");
    }

    /** The least power of ten that makes every utility an integer, or 0 if there is none. */
    private static double scale(Problem problem) {
        for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
            double scale = Math.pow(10, decimals);
            if (problem.utilities().stream()
                    .allMatch(utility -> isWhole(utility.times() * scale)
                            && IntStream.range(0, utility.rows())
                                    .allMatch(row -> isWhole(utility.worth(row) * scale)))) {
                return scale;
            }
        }
        return 0;
    }

    private static boolean isWhole(double number) {
        return Math.abs(number - Math.rint(number)) <= 1e-15 * Math.abs(number);
    }

    @Override
    protected void search(Run run, Rivals rivals) {
        Problem problem = run.problem();
        boolean optimises = !problem.utilities().isEmpty();
        double scale = scale(problem);
        Inference engine = new Inference(new Meter(run));
        IntegerModel model = new IntegerModel(problem, scale, engine);
        new ObjectiveSearch(engine, model.objective)
                .run(
                        value -> {
                            Decision decision = model.decision();
                            double utility = (double) value / scale;
                            if (run.goal() != Goal.PURE) {
                                run.policy(() -> {
                                    PolicyBuilder builder = new PolicyBuilder(problem, run.goal());
                                    int root = builder.decide(decision);
                                    return optimises
                                            ? builder.build(root, Probability.ONE, utility)
                                            : builder.build(root, Probability.ONE);
                                });
                            }
                            if (optimises) {
                                run.offer(decision, utility, Probability.ONE);
                            } else {
                                run.offer(decision, Probability.ONE);
                            }
                        },
                        bound -> {
                            if (optimises) {
                                run.lowerUpperUtility((double) bound / scale);
                            }
                        });
        engine.meter.flush();
    }
}
