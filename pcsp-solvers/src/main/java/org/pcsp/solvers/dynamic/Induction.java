package org.pcsp.solvers.dynamic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Constraint;
import org.pcsp.model.Decision;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.model.Problem;
import org.pcsp.model.Unknown;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.dynamic.automaton.Allowance;
import org.pcsp.solvers.dynamic.automaton.Bisimulation;
import org.pcsp.solvers.dynamic.automaton.SubsetConstruction;
import org.pcsp.solvers.dynamic.automaton.Transitions;
import org.pcsp.solvers.dynamic.automaton.Unrolling;
import org.pcsp.solvers.dynamic.order.LeafOrders;
import org.pcsp.solvers.dynamic.order.PathDecomposition;
import org.pcsp.solvers.dynamic.presolve.Presolve;
import org.pcsp.solvers.dynamic.search.AutomatonPolicy;
import org.pcsp.solvers.dynamic.search.BeamSearch;
import org.pcsp.solvers.dynamic.search.BeliefSearch;
import org.pcsp.solvers.dynamic.search.DecisionRules;
import org.pcsp.solvers.dynamic.search.Decisions;
import org.pcsp.solvers.dynamic.search.StagedPolicy;
import org.pcsp.solvers.dynamic.search.StateValues;
import org.pcsp.solvers.dynamic.terms.Intractable;
import org.pcsp.solvers.dynamic.terms.Leaf;
import org.pcsp.solvers.dynamic.terms.ProblemTerms;
import org.pcsp.solvers.dynamic.terms.Term;
import org.pcsp.solvers.dynamic.terms.TermModel;
import org.pcsp.solvers.dynamic.terms.TermModel.Shape;
import org.pcsp.solvers.dynamic.terms.Valuation;
import org.pcsp.solvers.support.Meter;

/** One run of {@link DynamicProgramming}: from terms to an automaton, its values, and what the run is told of them. */
final class Induction {
    private static final int WIDENING = 8;

    /** An automaton of more transitions may take a second, and so is worth guesses of the sizes below. */
    private static final double LARGE = 3e7;

    private static final int FINEST = 1 << 15;
    private static final int GUESSES = 256;

    private final Run run;
    private final Problem problem;
    private final Valuation valuation;
    private final boolean wantsPolicy;
    private final Meter meter;
    private final Allowance memory;
    private final TermModel model;
    private final Decisions decisions;
    private final BoundReport report;
    private final boolean aggregates;

    /** With {@code aggregates} it guesses on any problem, and as coarsely as it can. */
    Induction(Run run, boolean aggregates) {
        this.aggregates = aggregates;
        this.run = run;
        problem = run.problem();
        valuation = Valuation.of(problem).orElseThrow();
        wantsPolicy = run.budget().wantsPolicy();
        meter = new Meter(run, 4096);
        memory = new Allowance(run.budget().memory());
        model = ProblemTerms.of(problem, run.goal(), valuation, meter);
        decisions = new Decisions(model);
        report = new BoundReport(run, model);
    }

    void solve() {
        Presolve.apply(model, wantsPolicy && model.shape != Shape.OPEN_LOOP);
        if (valuation == Valuation.CHANCE_CONSTRAINED && !model.rewards.isEmpty()) {
            throw new Intractable("beside a threshold, a utility joins several decisions or dependent parameters");
        }
        if (!hasLeaves()) {
            // An automaton needs a layer.
            model.addLeaf(Leaf.Role.DECISION, 0, null, 0, 1);
        }
        int[] outputs = wantsPolicy ? decisions.outputs() : new int[0];
        List<Term> answers = new ArrayList<>();
        for (int variable : outputs) {
            answers.add(model.answers.get(variable));
        }
        List<PathDecomposition> lines = LeafOrders.best(model, answers);
        if (lines.get(0).isInfeasible()) {
            nothingSatisfies();
        } else {
            Unrolling automaton = Unrolling.of(lines, outputs, meter, memory);
            boolean large = !automaton.isFinished() && automaton.line.transitions() > LARGE;
            if (model.shape != Shape.CLOSED_LOOP && valuation != Valuation.PENALTY && (large || aggregates)) {
                guess(automaton);
            }
            solve(automaton.finish());
        }
        meter.flush();
    }

    /** For an early lower bound, takes the first decisions from an aggregated automaton and evaluates them exactly. */
    private void guess(Unrolling automaton) {
        boolean chooses = false;
        for (Leaf leaf : model.leaves) {
            chooses |= !leaf.eliminated && leaf.role == Leaf.Role.DECISION && leaf.size() > 1;
        }
        boolean recourse = automaton.line.hasRecourse();
        int[] tried = {};
        // Each rounding errs in its own way, so several are tried; but with recourse one evaluation costs enough.
        for (int edges = recourse ? FINEST : FINEST / 16; chooses && edges <= FINEST; edges *= 2) {
            StateValues values = new StateValues(automaton.aggregated(aggregates ? 1 : edges).layers, valuation, meter);
            BeamSearch search = new BeamSearch(values, leastSuccess(), memory);
            int[] choices = !recourse && search.pass(GUESSES) ? search.choices() : values.likelyPath();
            if (!Arrays.equals(choices, tried)) {
                tried = choices;
                report.restricted = true;
                solve(automaton.restricted(choices));
                report.restricted = false;
            }
        }
    }

    private Probability leastSuccess() {
        return Probability.of(problem.leastSuccess() * (1 - 1e-12));
    }

    private boolean hasLeaves() {
        for (Leaf leaf : model.leaves) {
            if (!leaf.eliminated) {
                return true;
            }
        }
        return false;
    }

    private void solve(Unrolling automaton) {
        List<Transitions> layers = automaton.layers;
        boolean recourse = automaton.line.hasRecourse();
        if (model.shape == Shape.CLOSED_LOOP) {
            solveStages(new StateValues(layers, valuation, meter), automaton.line);
        } else if (model.shape == Shape.OPEN_LOOP || !(recourse || wantsPolicy || model.negated)) {
            searchBeam(new StateValues(layers, valuation, meter), null);
        } else if (Bisimulation.reduce(layers, meter)) {
            SubsetConstruction subsets = new SubsetConstruction(layers, model.negated, wantsPolicy, meter, memory);
            searchBeam(new StateValues(subsets.layers, valuation, meter), subsets);
        } else {
            nothingSatisfies();
        }
    }

    private void nothingSatisfies() {
        if (valuation == Valuation.PENALTY) {
            throw new Intractable("every decision fails");
        }
        if (model.negated) {
            run.raiseLower(Probability.ONE);
        }
    }

    private void searchBeam(StateValues values, @Nullable SubsetConstruction subsets) {
        if (values.isLost(0, 0)) {
            return;
        }
        if (valuation != Valuation.CHANCE_CONSTRAINED) {
            report.upper(values, values.of(0, 0));
        }
        BeamSearch search = new BeamSearch(values, leastSuccess(), memory);
        for (int width = 1; ; width *= WIDENING) {
            if (search.pass(width)) {
                PolicyBuilder builder = new PolicyBuilder(problem, run.goal());
                int[] first = decisions.first(values.layers, search.choices());
                int root = subsets != null && wantsPolicy
                        ? new AutomatonPolicy(subsets, values, decisions, builder, search.choices()).write(memory)
                        : builder.decide(first);
                Decision decision = model.shape == Shape.OPEN_LOOP ? decision(first) : null;
                report.lower(values, search.best(), search.success(), decision, builder, root);
            }
            if (search.upper() == search.best()) {
                return;
            }
            report.upper(values, search.upper());
        }
    }

    private Decision decision(int[] pairs) {
        int[] positions = new int[pairs.length / 2];
        for (int at = 0; at < pairs.length; at += 2) {
            positions[pairs[at]] = pairs[at + 1];
        }
        return Decision.ofPositions(problem, positions);
    }

    private void solveStages(StateValues values, PathDecomposition line) {
        if (values.isLost(0, 0)) {
            return;
        }
        double value = values.of(0, 0);
        report.upper(values, value);
        if (line.knowledge().isFull() && valuation != Valuation.PENALTY) {
            PolicyBuilder builder = new PolicyBuilder(problem, run.goal());
            OptionalInt root = !wantsPolicy
                    ? OptionalInt.of(PolicyBuilder.OPEN)
                    : mayDecideInVain() ? DecisionRules.write(values, line, decisions, builder) : OptionalInt.empty();
            if (root.isEmpty() && AutomatonPolicy.suits(values.layers)) {
                root = OptionalInt.of(new AutomatonPolicy(null, values, decisions, builder, new int[0]).write(memory));
            }
            if (root.isPresent()) {
                report.lower(values, value, value, null, builder, root.getAsInt());
                return;
            }
        }
        searchBeliefs(values);
    }

    /** Where the last decision sees all that the constraints hold, a policy must instead say that none exists. */
    private boolean mayDecideInVain() {
        int[] knownAt = problem.knownAt(run.goal());
        for (Constraint constraint : problem.constraints()) {
            for (Unknown unknown : constraint.scope()) {
                if (knownAt[unknown.id()] > model.lastStage) {
                    return true;
                }
            }
        }
        return valuation == Valuation.HARD;
    }

    private void searchBeliefs(StateValues values) {
        double best = valuation == Valuation.PROBABILITY ? 0 : Double.NEGATIVE_INFINITY;
        for (boolean greedy = true, complete = false; !complete; greedy = false) {
            BeliefSearch search = new BeliefSearch(values, greedy, memory);
            BeliefSearch.Plan plan = search.solve();
            if (plan.value() > best) {
                best = plan.value();
                PolicyBuilder builder = new PolicyBuilder(problem, run.goal());
                int root = wantsPolicy ? StagedPolicy.write(plan, values, decisions, builder) : PolicyBuilder.OPEN;
                report.lower(values, best, plan.success(), null, builder, root);
            }
            complete = search.isComplete();
        }
    }
}
