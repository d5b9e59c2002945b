package org.pcsp.solvers.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.pcsp.model.Constraint;
import org.pcsp.model.Definition;
import org.pcsp.model.Expression;
import org.pcsp.model.Expression.Operator;
import org.pcsp.model.Formula;
import org.pcsp.model.Parameter;
import org.pcsp.model.Problem;
import org.pcsp.model.Unknown;
import org.pcsp.model.Utility;
import org.pcsp.model.Variable;
import org.pcsp.solvers.Run;

/** How one decision fares in a fixed sample of worlds, kept up to date while its variables change. */
final class SampledObjective {
    /**
     * The share of the worlds that succeed; the logarithm of the same with a little credit for near misses; and the
     * mean utility.
     */
    record Score(double success, double smoothed, double utility) {}

    private static final double NEAR_MISS = 0.05;

    private final Problem problem;
    private final Run run;
    private final int worlds;
    /**
     * Where no world may fail, the worlds before this one draw every possible value alike, so that rare failures are
     * seen. They add no utility.
     */
    private final int firstTypical;

    private final Sample sample;
    private final ColumnCompiler compiler;
    private final Column.Setting[] settings;
    private final Column violation;
    private final Column earned;

    SampledObjective(Run run, int worlds, int[] decision, SplittableRandom random) {
        this.run = run;
        this.worlds = worlds;
        problem = run.problem();
        firstTypical = !problem.utilities().isEmpty() && problem.leastSuccess() == 1 ? worlds / 2 : 0;
        sample = new Sample(run);
        compiler = new ColumnCompiler(sample);
        settings = new Column.Setting[decision.length];
        for (Variable variable : problem.variables()) {
            settings[variable.index()] = sample.add(new Column.Setting(decision[variable.index()]));
            compiler.bindPositions(variable, settings[variable.index()]);
        }
        for (Parameter parameter : WorldSampler.ancestorsFirst(problem)) {
            compiler.bindPositions(parameter, drawn(parameter, random));
        }
        for (Definition definition : problem.definitions()) {
            compiler.bindValues(definition, compiler.value(definition.expression()));
        }
        List<Column> violations = new ArrayList<>();
        for (Constraint constraint : problem.constraints()) {
            violations.add(
                    constraint instanceof Formula formula
                            ? compiler.violation(formula.expression())
                            : compiler.ofTuples(constraint.scope(), tuple -> constraint.allows(tuple) ? 0 : 1));
        }
        violation = compiler.fold(Operator.ADD, violations);
        List<Column> terms = new ArrayList<>();
        for (Utility utility : problem.utilities()) {
            Expression expression = utility.expression().orElse(null);
            terms.add(
                    expression == null
                            ? compiler.ofTuples(utility.scope(), utility::value)
                            : compiler.times(compiler.value(expression), utility.times()));
        }
        earned = compiler.fold(Operator.ADD, terms);
    }

    /** Each world keeps its random number, so that two decisions meet the same luck. The numbers are stratified. */
    private Column drawn(Parameter parameter, SplittableRandom random) {
        double[] luck = new double[worlds];
        for (int world = 0; world < worlds; world++) {
            int from = world < firstTypical ? 0 : firstTypical;
            int count = world < firstTypical ? firstTypical : worlds - firstTypical;
            int other = from + random.nextInt(world - from + 1);
            luck[world] = luck[other];
            luck[other] = (world - from + random.nextDouble()) / count;
        }
        List<Unknown> parents = parameter.parents();
        return sample.add(new Column.Pointwise(worlds, compiler.positions(parents)) {
            @Override
            double apply(double[] positions, int world) {
                int row = 0;
                for (int at = 0; at < positions.length; at++) {
                    row = row * parents.get(at).size() + (int) positions[at];
                }
                return world < firstTypical
                        ? anyPossible(parameter, row, luck[world])
                        : WorldSampler.quantile(parameter, row, luck[world]);
            }
        });
    }

    private static int anyPossible(Parameter parameter, int row, double luck) {
        int position = (int) (luck * parameter.size()) % parameter.size();
        while (parameter.probability(row, position) == 0) {
            position = (position + 1) % parameter.size();
        }
        return position;
    }

    long bytes() {
        return sample.bytes();
    }

    /** Takes effect at the next {@link #score}. */
    void set(int variable, int position) {
        sample.set(settings[variable], position);
    }

    /** Goes back to before the last {@link #score}. */
    void undo() {
        sample.undo();
    }

    Score score() {
        sample.update();
        run.work(1 + worlds / 16);
        boolean replaced = problem.failure().isPresent();
        double failure = problem.failure().orElse(0);
        int successes = 0;
        double misses = 0;
        double nearest = Double.POSITIVE_INFINITY;
        double utility = 0;
        for (int world = 0; world < worlds; world++) {
            double distance = violation.at(world);
            if (distance == 0) {
                successes++;
            } else {
                misses += 1 / (distance * distance * distance);
                nearest = Math.min(nearest, distance);
            }
            if (world >= firstTypical) {
                utility += distance > 0 && replaced ? failure : earned.at(world);
            }
        }
        return new Score(
                (double) successes / worlds,
                Math.log((successes + NEAR_MISS * misses) / worlds) - (successes == 0 ? nearest : 0),
                utility / (worlds - firstTypical));
    }
}
