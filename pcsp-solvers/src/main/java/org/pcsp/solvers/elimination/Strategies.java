package org.pcsp.solvers.elimination;

import java.util.List;
import java.util.function.Supplier;
import org.pcsp.model.Decision;
import org.pcsp.model.Policy;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.elimination.tables.Algebra;
import org.pcsp.solvers.elimination.tables.InfluenceDiagram;
import org.pcsp.solvers.elimination.tables.Potential;
import org.pcsp.solvers.elimination.tables.Relevance;
import org.pcsp.solvers.elimination.tables.Translation;
import org.pcsp.solvers.structure.Stages;
import org.pcsp.solvers.support.Meter;

/** The strategies of a run's problem, each a rule for every decision: finds the best, and hands any to the run. */
public final class Strategies {
    final Meter meter;
    final Algebra algebra;
    final Translation translation;

    /** The problem's diagram without what is irrelevant. */
    final InfluenceDiagram reduced;

    /** Whether every decision is taken before anything is seen. */
    final boolean pure;

    private final Run run;
    private final InfluenceDiagram stated;

    Strategies(Run run) {
        this.run = run;
        meter = new Meter(run, 1 << 12);
        pure = Stages.decidesFirst(run.problem(), run.goal());
        translation = new Translation(run.goal(), meter);
        stated = translation.objective();
        reduced = Relevance.reduce(stated, meter);
        algebra = new Algebra(stated.sizes, meter);
    }

    /** Proves a probability of success if exact elimination takes no more than about so many steps. */
    public static boolean solveWithin(Run run, double steps) {
        Strategies strategies = new Strategies(run);
        Schedule schedule = Schedule.exact(strategies.reduced, strategies.meter, steps / 10);
        boolean cheap = schedule.cost() <= steps && schedule.fits(strategies.meter);
        if (cheap) {
            strategies.solve(schedule);
        }
        return cheap;
    }

    /** Proves the value by exact elimination. */
    void solve(Schedule schedule) {
        eliminate(schedule);
        meter.close();
    }

    private void eliminate(Schedule schedule) {
        if (!schedule.fits(meter)) {
            throw run.stop("memory");
        }
        boolean decides = reduced.additive || pure || run.budget().wantsPolicy();
        Buckets buckets = new Buckets(reduced, schedule.order(), algebra)
                .withRules(decides)
                .eliminateAll();
        if (reduced.additive) {
            run.lowerUpperUtility(buckets.utility());
            offer(schedule.order(), buckets.rules(), buckets.utility(), Double.POSITIVE_INFINITY);
            return;
        }
        Probability success = buckets.mass().min(Probability.ONE);
        run.lowerUpper(success);
        if (success.isZero()) {
            return;
        }
        if (pure) {
            run.offer(decision(schedule.order(), buckets.rules()), success);
            return;
        }
        if (run.budget().wantsPolicy()) {
            PolicyBuilder builder = new PolicyBuilder(run.problem(), run.goal());
            keep(run, builder.build(policy(schedule.order(), buckets.rules()).build(builder), success));
        }
        run.raiseLower(success);
    }

    /** Hands over rules that reach an expected utility. Their probability of success may take about so many steps. */
    void offer(int[] order, List<Potential> rules, double utility, double steps) {
        if (utility <= run.lowerUtility()) {
            return;
        }
        InfluenceDiagram constraints = translation.success();
        boolean certain = run.problem().leastSuccess() >= 1 || constraints.terms.isEmpty();
        if (pure) {
            Decision decision = decision(order, rules);
            run.offer(
                    decision,
                    utility,
                    certain ? Probability.ONE : new DecisionValue(translation, meter).success(decision));
            return;
        }
        Probability from = Probability.ONE;
        Probability to = Probability.ONE;
        if (!certain) {
            InfluenceDiagram network = Relevance.reduce(constraints.following(rules), meter);
            Schedule schedule = Schedule.exact(network, meter);
            boolean exact = schedule.fits(meter) && schedule.cost() <= steps;
            from = exact ? evaluate(network, schedule).mass().min(Probability.ONE) : Probability.ZERO;
            to = exact ? from : Probability.ONE;
        }
        if (run.budget().wantsPolicy()) {
            PolicyBuilder builder = new PolicyBuilder(run.problem(), run.goal());
            keep(run, builder.build(policy(order, rules).build(builder), from, utility));
        }
        run.raiseLowerUtility(utility, from, to);
    }

    Buckets evaluate(InfluenceDiagram network, Schedule schedule) {
        return new Buckets(network, schedule.order(), algebra).eliminateAll();
    }

    Decision decision(int[] order, List<Potential> rules) {
        return policy(order, rules).decision();
    }

    private RulePolicy policy(int[] order, List<Potential> rules) {
        return new RulePolicy(translation, stated, order, rules, meter);
    }

    public static void keep(Run run, Policy policy) {
        run.policy(new Supplier<>() {
            @Override
            public Policy get() {
                return policy;
            }
        });
    }
}
