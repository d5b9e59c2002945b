package org.pcsp.solvers.dynamic.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Parameter;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.solvers.dynamic.automaton.Allowance;
import org.pcsp.solvers.dynamic.automaton.SubsetConstruction;
import org.pcsp.solvers.dynamic.automaton.Transitions;
import org.pcsp.solvers.dynamic.terms.Leaf;
import org.pcsp.solvers.dynamic.terms.Leaf.Role;
import org.pcsp.solvers.support.IntList;

/**
 * Writes a policy with a node for each state that it reaches, so that the node tells the state. After a subset
 * construction it reads the parameters forward, through sets of old states, and decides the recourse on the way back, as
 * Viterbi's algorithm traces its path: a cell of the policy's own says which member of a set is on it.
 */
public final class AutomatonPolicy {
    private final @Nullable SubsetConstruction subsets;
    private final StateValues values;
    private final Decisions decisions;
    private final PolicyBuilder builder;
    private final int[] choices;
    private final Map<Long, Integer> cells = new HashMap<>();

    /**
     * @param choices for each layer of a first decision, the index of its value; empty if each takes the best for its state
     */
    public AutomatonPolicy(
            @Nullable SubsetConstruction subsets,
            StateValues values,
            Decisions decisions,
            PolicyBuilder builder,
            int[] choices) {
        this.subsets = subsets;
        this.values = values;
        this.decisions = decisions;
        this.builder = builder;
        this.choices = choices;
    }

    /** Whether every layer along the stages is a decision or a seen parameter, and fixes no other variable. */
    public static boolean suits(List<Transitions> layers) {
        for (Transitions layer : layers) {
            if (layer.labels != null || layer.leaf.role == Role.OBSERVATION || layer.leaf.stage == Leaf.UNSEEN) {
                return false;
            }
        }
        return true;
    }

    /** The policy's root. */
    public int write(Allowance memory) {
        List<BitSet> reached = reach();
        int[] later = {PolicyBuilder.DONE};
        for (int cut = values.layers.size() - 1; cut >= 0; cut--) {
            int[] nodes = new int[values.layers.get(cut).states];
            BitSet states = reached.get(cut);
            for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
                nodes[state] = node(cut, state, later);
                memory.check((double) builder.bytes() / 4, 12);
            }
            later = nodes;
        }
        return builder.sequence(builder.decide(decisions.first(values.layers, choices)), later[0]);
    }

    /** For each cut, the states that the decisions lead to and that are not lost. */
    private List<BitSet> reach() {
        List<BitSet> reached = new ArrayList<>(List.of(BitSet.valueOf(new long[] {1})));
        for (int cut = 0; cut < values.layers.size(); cut++) {
            Transitions layer = values.layers.get(cut);
            boolean decides = layer.leaf.role == Role.DECISION;
            BitSet states = reached.get(cut);
            BitSet next = new BitSet();
            for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
                values.meter.tick(8 + 2L * layer.width);
                int first = state * layer.width + (decides ? choice(cut, state) : 0);
                for (int edge = first; edge < first + (decides ? 1 : layer.width); edge++) {
                    if (!values.isLost(cut + 1, layer.next[edge])) {
                        next.set(layer.next[edge]);
                    }
                }
            }
            reached.add(next);
        }
        return reached;
    }

    private int choice(int cut, int state) {
        return choices.length == 0 ? values.best(cut, state) : choices[cut];
    }

    private int node(int cut, int state, int[] later) {
        Transitions layer = values.layers.get(cut);
        if (layer.leaf.role != Role.CHANCE) {
            return follow(cut, state, layer.leaf.role == Role.DECISION ? choice(cut, state) : 0, later);
        }
        int[] children = new int[layer.width];
        for (int index = 0; index < children.length; index++) {
            children[layer.leaf.position(index)] = follow(cut, state, index, later);
        }
        Parameter parameter = (Parameter) Objects.requireNonNull(layer.leaf.unknown);
        return layer.leaf.columns.isEmpty()
                ? builder.branch(parameter.id(), children)
                : byColumns(layer.leaf.columns, parameter.possiblePositions(), children);
    }

    /** Tells some rows apart by their columns. Rows that agree in all of those can do the same. */
    private int byColumns(List<Parameter> columns, int[] rows, int[] children) {
        boolean same = true;
        for (int row : rows) {
            same &= children[row] == children[rows[0]];
        }
        if (same || columns.isEmpty()) {
            return rows.length == 0 ? PolicyBuilder.BAD : children[rows[0]];
        }
        Parameter column = columns.get(0);
        values.meter.tick((long) rows.length * column.size());
        int[] nodes = new int[column.size()];
        for (int position = 0; position < nodes.length; position++) {
            IntList own = new IntList();
            for (int row : rows) {
                if (column.probability(row, position) > 0) {
                    own.add(row);
                }
            }
            nodes[position] = byColumns(columns.subList(1, columns.size()), own.toArray(), children);
        }
        return builder.branch(column.id(), nodes);
    }

    /** What an edge decides, and the rest of the policy after it. */
    private int follow(int cut, int state, int index, int[] later) {
        Transitions layer = values.layers.get(cut);
        int target = layer.next[state * layer.width + index];
        if (values.isLost(cut + 1, target) || later[target] == PolicyBuilder.BAD) {
            return PolicyBuilder.BAD;
        }
        if (subsets == null) {
            return layer.leaf.role == Role.CHANCE
                    ? later[target]
                    : builder.sequence(decisions.along(builder, layer, index, -1), later[target]);
        }
        Transitions old = subsets.source.get(cut);
        int size = subsets.size(cut, state);
        int[] back = new int[subsets.size(cut + 1, target)];
        subsets.trace(cut, state, index);
        for (int place = 0; place < back.length; place++) {
            int member = subsets.member(cut + 1, target, place);
            int edge = subsets.edges[member];
            int decided = decisions.along(builder, old, edge % old.width, old.label(edge));
            back[place] = size == 1
                    ? decided
                    : builder.sequence(decided, builder.set(cell(cut, size), subsets.places[member]));
        }
        values.meter.tick(24L * back.length);
        return back.length == 1
                ? builder.sequence(back[0], later[target])
                : builder.sequence(later[target], builder.branch(cell(cut + 1, back.length), back));
    }

    private int cell(int cut, int size) {
        return cells.computeIfAbsent((long) cut << 32 | size, key -> builder.auxiliary(size));
    }
}
