package org.pcsp.solvers.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.antichain.AutomatonLayer;
import org.pcsp.solvers.support.ListTable;
import org.pcsp.solvers.tables.PartPolicy;
import org.pcsp.solvers.tables.TableNetwork;

/**
 * The policy of a sweep. It reads the parameters forward, from state to state, and decides on the way back: given the
 * frontier tuple that the later decisions chose, it gives the variables that left the frontier values that led there.
 */
final class SweepPolicy {
    private final TableNetwork network;
    private final PartPolicy diagram;
    private final Transition step;
    private final int[] values;
    /** For each tuple after the step, a cell of {@link Transition#next} that leads there from the state at hand. */
    private final int[] sources;

    private final List<Integer> leaving = new ArrayList<>();

    private SweepPolicy(TableNetwork network, PartPolicy diagram, Transition step, int[] values) {
        this.network = network;
        this.diagram = diagram;
        this.step = step;
        this.values = values;
        sources = new int[step.tuplesAfter.length];
        for (int unknown : step.before) {
            leaving.add(unknown);
        }
        leaving.add(step.unknown);
        for (int unknown : step.after) {
            leaving.remove(Integer.valueOf(unknown));
        }
        leaving.removeIf(unknown -> unknown >= network.variables);
    }

    /** {@code layers} has one layer more than there are steps. */
    static int of(
            TableNetwork network, PartPolicy diagram, List<Transition> steps, List<Layer> layers, Run run, long bytes) {
        int[] nodes = {PolicyBuilder.DONE};
        int[] values = new int[network.count()];
        for (int at = steps.size() - 1; at >= 0; at--) {
            nodes = new SweepPolicy(network, diagram, steps.get(at), values)
                    .nodes(layers.get(at), layers.get(at + 1), nodes, run);
            if (diagram.bytes() > bytes) {
                throw run.stop("memory");
            }
        }
        return nodes[0];
    }

    private int[] nodes(Layer layer, Layer following, int[] later, Run run) {
        int[] nodes = new int[layer.states.count];
        int[] children = new int[step.outcomes()];
        for (int state = 0; state < nodes.length; state++) {
            run.work(0);
            if (layer.masses[state] == null) {
                nodes[state] = PolicyBuilder.OPEN;
                continue;
            }
            for (int outcome = 0; outcome < children.length; outcome++) {
                int target = layer.next[state * children.length + outcome];
                int rest = target == AutomatonLayer.FAILS ? PolicyBuilder.BAD : later[target];
                if (rest != PolicyBuilder.BAD && rest != PolicyBuilder.OPEN && !leaving.isEmpty()) {
                    trace(layer.states, state, outcome);
                    ListTable targets = following.states;
                    int[] tuples = Arrays.copyOfRange(targets.cells, targets.start(target), targets.end(target));
                    rest = diagram.sequence(rest, choice(tuples, 0));
                }
                children[outcome] = rest;
            }
            nodes[state] = step.observes ? diagram.branch(step.unknown, children) : children[0];
        }
        return nodes;
    }

    private void trace(ListTable states, int state, int outcome) {
        for (int at = states.end(state) - 1; at >= states.start(state); at--) {
            for (int value = step.width / step.outcomes() - 1; value >= 0; value--) {
                int cell = states.cells[at] * step.width + outcome + value;
                if (step.next[cell] != AutomatonLayer.FAILS) {
                    sources[step.next[cell]] = cell;
                }
            }
        }
    }

    /** Tells the tuples apart by the frontier's unknowns from {@code column} on, as far as their decisions differ. */
    private int choice(int[] tuples, int column) {
        int first = decision(tuples[0]);
        boolean same = true;
        for (int at = 1; at < tuples.length && same; at++) {
            same = decision(tuples[at]) == first;
        }
        if (same) {
            return first;
        }
        int unknown = step.after[column];
        int[] children = new int[network.size(unknown)];
        for (int value = 0; value < children.length; value++) {
            int[] part = new int[tuples.length];
            int count = 0;
            for (int tuple : tuples) {
                step.decode(step.after, step.tuplesAfter[tuple], values);
                part[count] = tuple;
                count += values[unknown] == value ? 1 : 0;
            }
            if (count == tuples.length) {
                return choice(tuples, column + 1);
            }
            children[value] = count == 0 ? PolicyBuilder.OPEN : choice(Arrays.copyOf(part, count), column + 1);
        }
        return diagram.branch(unknown, children);
    }

    private int decision(int tuple) {
        step.decode(step.before, step.tuplesBefore[sources[tuple] / step.width], values);
        values[step.unknown] = sources[tuple] % step.width;
        int[] pairs = new int[2 * leaving.size()];
        for (int at = 0; at < leaving.size(); at++) {
            pairs[2 * at] = leaving.get(at);
            pairs[2 * at + 1] = values[leaving.get(at)];
        }
        return diagram.decidePairs(pairs);
    }
}
