package org.pcsp.solvers.lcg;

import static org.pcsp.solvers.lcg.BoundLiteral.not;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongConsumer;
import org.pcsp.solvers.sat.Activity;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;

/** Resolves a conflict back to its first unique implication point. */
final class NogoodLearning {
    private static final long UNMARKED = -1;

    private final BoundTrail trail;
    private final Activity activity;
    private final Meter meter;
    private final IntList marked = new IntList();
    private final LongConsumer marker = this::mark;

    /** For each event in the nogood, the literal that is needed of it. */
    private long[] needed = {};

    private int[] perLevel = {};
    private int open;

    NogoodLearning(BoundTrail trail, Activity activity, Meter meter) {
        this.trail = trail;
        this.activity = activity;
        this.meter = meter;
    }

    /** The clause to learn, with its latest literals first. It is empty if the conflict rests on no decision. */
    BoundClause analyse(BoundClause conflict) {
        if (needed.length <= trail.size()) {
            needed = new long[2 * trail.size() + 1];
            perLevel = new int[needed.length + 1];
            Arrays.fill(needed, UNMARKED);
        }
        conflict.used = true;
        for (long literal : conflict.literals) {
            mark(not(literal));
        }
        for (int event = trail.size() - 1; open > 0; event--) {
            long literal = needed[event];
            if (literal != UNMARKED) {
                if (perLevel[trail.level(event)] == 1) {
                    break;
                }
                meter.tick(4);
                unmark(event);
                Objects.requireNonNull(trail.reason(event)).explain(event, literal, marker);
            }
        }
        BoundClause clause = nogood();
        for (int at = 0; at < marked.size; at++) {
            unmark(marked.get(at));
        }
        marked.clear();
        activity.decay();
        return clause;
    }

    private void mark(long literal) {
        meter.count(4);
        int event = trail.eventOf(literal);
        if (event < 0) {
            return;
        }
        if (needed[event] == UNMARKED) {
            marked.add(event);
            perLevel[trail.level(event)]++;
            open++;
            activity.bump(BoundLiteral.view(literal) / 2);
        }
        // Literals on one view are ordered as their values are.
        needed[event] = Math.max(needed[event], literal);
    }

    private void unmark(int event) {
        if (needed[event] != UNMARKED) {
            needed[event] = UNMARKED;
            perLevel[trail.level(event)]--;
            open--;
        }
    }

    private BoundClause nogood() {
        int[] events = Arrays.stream(marked.items, 0, marked.size)
                .filter(event -> needed[event] != UNMARKED)
                .sorted()
                .toArray();
        long[] literals = new long[events.length];
        Set<Integer> views = new HashSet<>();
        int size = 0;
        int glue = 0;
        int level = -1;
        for (int at = events.length - 1; at >= 0; at--) {
            int event = events[at];
            long literal = needed[event];
            if (views.add(BoundLiteral.view(literal))) {
                literals[size++] = not(literal);
                glue += trail.level(event) == level ? 0 : 1;
                level = trail.level(event);
            }
        }
        BoundClause clause = new BoundClause(Arrays.copyOf(literals, size));
        clause.glue = glue;
        clause.used = true;
        return clause;
    }
}
