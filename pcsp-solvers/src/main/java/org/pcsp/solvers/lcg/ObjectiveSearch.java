package org.pcsp.solvers.lcg;

import static org.pcsp.solvers.lcg.BoundLiteral.TRUE;
import static org.pcsp.solvers.lcg.BoundLiteral.not;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.pcsp.solvers.sat.Activity;
import org.pcsp.solvers.support.IntList;

/**
 * The search: it branches on the variable most active in recent conflicts, restarts by Luby's sequence, and after each
 * solution demands a better one. Asking for more than the least improvement, as the first decision after a restart,
 * crosses a wide range in few solutions, and each such demand that is refuted lowers the upper bound.
 */
final class ObjectiveSearch {
    private static final int RESTART_CONFLICTS = 64;
    private static final int FORGET_CONFLICTS = 3000;

    /** One restart in so many aims at the upper bound. */
    private static final int BOUNDING_RESTARTS = 4;

    private final Inference engine;
    private final BoundTrail trail;
    private final int objective;
    private final Activity activity;
    private final NogoodLearning learning;

    /** For each variable, its last value, and its value in the best solution. */
    private final long[] saved;

    private final long[] best;
    private boolean solved;
    private long leap;
    private long demand = TRUE;
    private int restarts;
    private long conflicts;
    private long nextRestart = RESTART_CONFLICTS;
    private long nextForgetting = FORGET_CONFLICTS;

    ObjectiveSearch(Inference engine, int objective) {
        this.engine = engine;
        trail = engine.trail;
        this.objective = objective;
        int variables = trail.views() / 2;
        activity = new Activity(variables);
        activity.start(IntList.range(0, variables));
        learning = new NogoodLearning(trail, activity, engine.meter);
        saved = new long[variables];
        best = new long[variables];
        Arrays.setAll(saved, variable -> trail.lower(2 * variable));
    }

    /** Returns once no better solution exists. The bounds are those of a solution while it is reported. */
    void run(LongConsumer solutions, LongConsumer upperBounds) {
        long upper = Long.MAX_VALUE;
        while (true) {
            BoundClause conflict = engine.propagate();
            if (conflict != null) {
                BoundClause nogood = learning.analyse(conflict);
                if (nogood.literals.length == 0) {
                    return;
                }
                backjump(nogood.literals.length == 1 ? 0 : trail.level(trail.eventOf(not(nogood.literals[1]))));
                engine.learn(nogood);
                conflicts++;
                continue;
            }
            if (trail.level() == 0 && trail.upper(objective) < upper) {
                upper = trail.upper(objective);
                upperBounds.accept(upper);
            }
            if (conflicts >= nextRestart) {
                restart();
            } else if (trail.level() == 0 && !trail.isTrue(demand) && !trail.isFalse(demand)) {
                trail.decide(demand);
            } else if (!branch()) {
                long value = trail.lower(objective);
                solutions.accept(value);
                Arrays.setAll(best, variable -> trail.lower(2 * variable));
                solved = true;
                backjump(0);
                engine.clause(BoundLiteral.of(objective, value + 1));
                leap = Math.min(2 * leap + 1, (upper - value) / 2);
                demand = BoundLiteral.of(objective, value + leap);
            }
        }
    }

    private void restart() {
        backjump(0);
        nextRestart = conflicts + RESTART_CONFLICTS * luby(++restarts);
        leap /= 4;
        long lower = trail.lower(objective);
        long upper = trail.upper(objective);
        if (solved) {
            demand = BoundLiteral.of(
                    objective, restarts % BOUNDING_RESTARTS == 0 ? upper - (upper - lower) / 3 : lower + leap);
            if (restarts % 2 == 1) {
                System.arraycopy(best, 0, saved, 0, best.length);
            }
        }
        if (conflicts >= nextForgetting) {
            nextForgetting = conflicts + FORGET_CONFLICTS + conflicts / 50;
            engine.forget();
        }
    }

    private static long luby(int index) {
        int place = index;
        while (Integer.bitCount(place + 1) != 1) {
            place -= Integer.highestOneBit(place) - 1;
        }
        return (place + 1L) / 2;
    }

    /** Moves the most active open variable toward its saved value. False if none is open. */
    private boolean branch() {
        for (int variable = activity.pop(); variable >= 0; variable = activity.pop()) {
            engine.meter.count(8);
            int view = 2 * variable;
            long lower = trail.lower(view);
            long upper = trail.upper(view);
            if (lower < upper) {
                activity.restore(variable);
                trail.decide(
                        saved[variable] <= lower
                                ? BoundLiteral.of(view ^ 1, -lower)
                                : BoundLiteral.of(view, Math.min(saved[variable], upper)));
                return true;
            }
        }
        return false;
    }

    private void backjump(int level) {
        for (int event = trail.endOf(level); event < trail.size(); event++) {
            int view = BoundLiteral.view(trail.literal(event)) & ~1;
            if (trail.lower(view) == trail.upper(view)) {
                saved[view / 2] = trail.lower(view);
            }
            activity.restore(view / 2);
        }
        engine.backjump(level);
    }
}
