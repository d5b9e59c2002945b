package org.pcsp.solvers.dynamic.automaton;

import java.util.ArrayList;
import java.util.List;
import org.pcsp.solvers.antichain.Dominance;
import org.pcsp.solvers.antichain.Successors;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.ListTable;
import org.pcsp.solvers.support.Meter;
import org.pcsp.solvers.support.Pipeline;

/**
 * Removes the recourse from an automaton by the subset construction: a new state is the set of old states that some
 * recourse reaches, less the dominated ones (an antichain). With utilities each member carries how far it lags behind
 * the best, as in the determinisation of weighted automata. A layer of recourse is left with one edge a state.
 */
public final class SubsetConstruction {
    /** Dominance is quadratic, so it is found only within these bytes a cut, and for so many targets times values. */
    private static final long DOMINANCE_BYTES = 1 << 20;

    private static final long MOST_MOVES = 1 << 18;

    /** The automaton with its recourse, and the one without. */
    public final List<Transitions> source;

    public final List<Transitions> layers = new ArrayList<>();

    /** For each old state that the last {@link #trace} reached: the best edge into it, and the member that has it. */
    public final int[] edges;

    public final int[] places;

    /** The utility along that edge, and the number of the trace that found it. */
    private final double[] utilities;

    private final long[] traced;
    private long traces;

    /** For each cut the sets: their members, then any lags, two cells each. */
    private final ListTable[] sets;

    private final boolean weighted;
    private final boolean negated;
    private final Meter meter;
    private final IntList image = new IntList();

    /**
     * Takes a reduced automaton.
     *
     * @param negated whether the result succeeds just where the source has no path
     * @param keepSets whether the sets can be read afterwards
     */
    public SubsetConstruction(
            List<Transitions> source, boolean negated, boolean keepSets, Meter meter, Allowance memory) {
        this.source = source;
        this.negated = negated;
        this.meter = meter;
        boolean rewards = false;
        int widest = 1;
        for (Transitions layer : source) {
            rewards |= layer.rewards != null || (!layer.observes && layer.leaf.rewards != null);
            widest = Math.max(widest, layer.states);
        }
        weighted = rewards;
        int traceable = weighted || keepSets ? widest : 0;
        edges = new int[traceable];
        places = new int[traceable];
        utilities = new double[traceable];
        traced = new long[traceable];
        sets = new ListTable[source.size() + 1];
        sets[0] = new ListTable();
        sets[0].add(new int[3], 0, weighted ? 3 : 1);
        Dominance[] ranks = dominance(memory);
        for (int cut = 0; cut < source.size(); cut++) {
            extend(cut, ranks[cut + 1], memory);
            if (keepSets) {
                memory.take((double) sets[cut].bytes() / 8, 8);
            } else {
                sets[cut] = new ListTable();
            }
        }
    }

    /** For each cut after the first. */
    private Dominance[] dominance(Allowance memory) {
        Dominance[] ranks = new Dominance[source.size() + 1];
        ranks[source.size()] = Dominance.none(1);
        Pipeline pipeline = new Pipeline(meter.owner());
        for (int cut = source.size() - 1; cut > 0; cut--) {
            Transitions layer = source.get(cut);
            boolean wanted = !weighted && (long) ranks[cut + 1].ranks.length * layer.width <= MOST_MOVES;
            Dominance found = wanted ? Dominance.before(layer, ranks[cut + 1], pipeline, DOMINANCE_BYTES) : null;
            ranks[cut] = found == null ? Dominance.none(layer.states) : found;
            memory.take((double) ranks[cut].bytes() / 8, 8);
        }
        return ranks;
    }

    /** How many old states a new one holds. */
    public int size(int cut, int state) {
        return (sets[cut].end(state) - sets[cut].start(state)) / (weighted ? 3 : 1);
    }

    public int member(int cut, int state, int place) {
        return sets[cut].cells[sets[cut].start(state) + place];
    }

    /** The utility with which a member is reached, less that of the best. */
    private double lag(int cut, int state, int place) {
        if (!weighted) {
            return 0;
        }
        int[] cells = sets[cut].cells;
        int at = sets[cut].start(state) + size(cut, state) + 2 * place;
        return Double.longBitsToDouble((long) cells[at] << 32 | Integer.toUnsignedLong(cells[at + 1]));
    }

    private void extend(int cut, Dominance ranks, Allowance memory) {
        Transitions old = source.get(cut);
        ListTable before = sets[cut];
        memory.take((double) before.count * (old.outcomes() + 3), weighted ? 12 : 4);
        Transitions layer = new Transitions(old.leaf, before.count, old.outcomes());
        double[] rewards = new double[weighted ? layer.next.length : 0];
        int[] keys = new int[old.keys == null ? 0 : layer.states];
        Successors successors = new Successors(old, ranks);
        ListTable after = new ListTable();
        for (int state = 0, edge = 0; state < layer.states; state++) {
            int start = before.start(state);
            for (int outcome = 0; outcome < layer.width; outcome++, edge++) {
                successors.restart(image.items);
                meter.tick(4 * successors.add(before.cells, start, start + size(cut, state), outcome));
                image.items = successors.cells;
                image.size = successors.length;
                if (negated && cut + 1 == source.size()) {
                    layer.next[edge] = image.isEmpty() ? 0 : Transitions.FAILS;
                } else if (image.isEmpty() && !negated) {
                    layer.next[edge] = Transitions.FAILS;
                } else {
                    if (weighted) {
                        trace(cut, state, outcome);
                        rewards[edge] = appendLags();
                    }
                    layer.next[edge] = after.add(image.items, 0, image.size);
                }
            }
            if (keys.length > 0) {
                // A key depends only on what was read, so all members have the same.
                keys[state] = old.key(before.cells[start]);
            }
            memory.check((double) after.bytes() / 8, 24);
        }
        layer.rewards = weighted ? rewards : null;
        layer.keys = old.keys == null ? null : keys;
        layers.add(layer);
        sets[cut + 1] = after;
    }

    /** Finds the best way from the members of a set to each old state that they reach under an outcome. */
    public void trace(int cut, int state, int outcome) {
        Transitions old = source.get(cut);
        int values = old.width / old.outcomes();
        int size = size(cut, state);
        meter.tick((long) size * values);
        traces++;
        for (int place = 0; place < size; place++) {
            double lag = lag(cut, state, place);
            int edge = member(cut, state, place) * old.width + outcome;
            for (int value = 0; value < values; value++, edge++) {
                int target = old.next[edge];
                // A first decision's own reward stays with its leaf.
                double utility = lag + old.reward(edge) + (old.observes ? 0 : old.leaf.reward(value));
                if (target != Transitions.FAILS && (traced[target] != traces || utility > utilities[target])) {
                    traced[target] = traces;
                    utilities[target] = utility;
                    edges[target] = edge;
                    places[target] = place;
                }
            }
        }
    }

    /** Gives the best member's utility. */
    private double appendLags() {
        double best = Double.NEGATIVE_INFINITY;
        int size = image.size;
        for (int place = 0; place < size; place++) {
            best = Math.max(best, utilities[image.get(place)]);
        }
        for (int place = 0; place < size; place++) {
            long bits = Double.doubleToLongBits(utilities[image.get(place)] - best);
            image.add((int) (bits >> 32));
            image.add((int) bits);
        }
        return best;
    }
}
