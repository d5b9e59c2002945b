package org.pcsp.solvers.elimination;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.pcsp.model.Decision;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.elimination.tables.InfluenceDiagram;
import org.pcsp.solvers.elimination.tables.Potential;
import org.pcsp.solvers.elimination.tables.Translation;
import org.pcsp.solvers.structure.EliminationOrder;
import org.pcsp.solvers.structure.Scopes;
import org.pcsp.solvers.structure.Stages;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.ListTable;
import org.pcsp.solvers.support.Meter;

/**
 * Turns a rule for each decision into a policy. The nodes that the rules read form a pseudo tree in the order of the
 * stages, and the policy has a node for each context of each that can occur: the values that its subtree still needs.
 */
final class RulePolicy {
    private final Translation translation;
    private final InfluenceDiagram diagram;
    private final InfluenceDiagram network;
    private final Meter meter;
    private final Run run;
    private final int[] values;

    private final PseudoTree tree;

    /** By vertex: the contexts that can occur, and for each the node of the policy. */
    private final ListTable[] contexts;

    private final int[][] built;

    /** Takes the diagram with the phases of the goal, and the order of elimination that gave the rules. */
    RulePolicy(Translation translation, InfluenceDiagram diagram, int[] order, List<Potential> rules, Meter meter) {
        this.translation = translation;
        this.diagram = diagram;
        this.meter = meter;
        run = meter.owner();
        network = diagram.following(rules);
        values = new int[diagram.sizes.length];
        // If all constraints are seen, the policy promises that they hold wherever it gives a decision.
        boolean promises = !diagram.additive;
        for (Potential term : diagram.terms) {
            for (int node : term.scope) {
                promises &= diagram.phases[node] < diagram.hidden;
            }
        }
        List<Potential> promised = promises ? diagram.terms : List.of();
        int[] steps = steps(order, promised);
        int[] backward = new int[steps.length];
        List<Potential> tables = new ArrayList<>(promised);
        for (int step = 0; step < steps.length; step++) {
            backward[steps.length - 1 - step] = steps[step];
            tables.add(Potential.function(steps[step], inputs(steps[step]), Potential.NO_CELLS));
        }
        // A pure decision needs only the order.
        tree = new PseudoTree(
                Stages.decidesFirst(run.problem(), run.goal()) ? List.of() : tables, backward, values.length, meter);
        contexts = new ListTable[tree.root];
        built = new int[tree.root][];
    }

    /** The decision, where nothing is observed. */
    Decision decision() {
        for (int vertex = tree.root - 1; vertex >= 0; vertex--) {
            values[tree.order[vertex]] = valueOf(tree.order[vertex]);
        }
        return Decision.ofPositions(
                run.problem(), Arrays.copyOf(values, run.problem().variables().size()));
    }

    private int[] inputs(int node) {
        return translation.isObserved(node) ? new int[0] : network.parents(node);
    }

    private int valueOf(int node) {
        return (int) network.chance(node).at(values, diagram.sizes);
    }

    /** The nodes that are needed, phase by phase, each after its inputs; a computed one as early as it can be. */
    private int[] steps(int[] order, List<Potential> promised) {
        IntList wanted = IntList.range(0, run.problem().variables().size());
        for (Potential constraint : promised) {
            for (int node : constraint.scope) {
                wanted.add(node);
            }
        }
        int[] needed = withInputs(wanted.toArray());
        int[] ranks = EliminationOrder.ranks(order, values.length);
        List<long[]> keys = new ArrayList<>();
        for (int node : needed) {
            boolean early = diagram.phases[node] % 2 == 0 && !translation.isObserved(node);
            keys.add(new long[] {diagram.phases[node], early ? Integer.MIN_VALUE : -ranks[node], node});
        }
        keys.sort(new Comparator<>() {
            @Override
            public int compare(long[] first, long[] second) {
                return Arrays.compare(first, second);
            }
        });
        for (int at = 0; at < needed.length; at++) {
            needed[at] = (int) keys.get(at)[2];
        }
        return withInputs(needed);
    }

    private int[] withInputs(int[] nodes) {
        boolean[] opened = new boolean[values.length];
        IntList placed = new IntList();
        IntList stack = new IntList();
        for (int first : nodes) {
            stack.add(first);
            while (!stack.isEmpty()) {
                int node = stack.pop();
                if (node < 0) {
                    placed.add(~node);
                } else if (!opened[node]) {
                    opened[node] = true;
                    stack.add(~node);
                    for (int input : inputs(node)) {
                        stack.add(input);
                    }
                }
            }
        }
        return placed.toArray();
    }

    /** The root of the policy. */
    int build(PolicyBuilder builder) {
        for (int vertex = 0; vertex < tree.root; vertex++) {
            contexts[vertex] = new ListTable();
        }
        for (int top : tree.children[tree.root]) {
            contextOf(top);
        }
        long bytes = 0;
        for (int vertex = tree.root - 1; vertex >= 0; vertex--) {
            for (int context = 0; context < contexts[vertex].count; context++) {
                reach(vertex, context, bytes);
            }
            bytes += contexts[vertex].bytes();
        }
        for (int vertex = 0; vertex < tree.root; vertex++) {
            built[vertex] = new int[contexts[vertex].count];
            for (int context = 0; context < built[vertex].length; context++) {
                enter(vertex, context);
                built[vertex][context] =
                        translation.isObserved(tree.order[vertex]) ? branch(vertex, builder) : follow(vertex, builder);
                require(bytes + builder.bytes());
            }
        }
        return below(tree.root, PolicyBuilder.DONE, builder);
    }

    private void reach(int vertex, int context, long bytes) {
        enter(vertex, context);
        int node = tree.order[vertex];
        boolean observed = translation.isObserved(node);
        for (int value = 0; value < (observed ? diagram.sizes[node] : 1); value++) {
            if (set(vertex, observed ? value : valueOf(node))) {
                for (int child : tree.children[vertex]) {
                    contextOf(child);
                    require(bytes + contexts[child].bytes());
                }
            }
        }
    }

    private void require(long bytes) {
        if (bytes > run.budget().memory()) {
            throw run.stop("memory");
        }
    }

    private void enter(int vertex, int context) {
        int at = contexts[vertex].start(context);
        for (int node : tree.contexts[vertex]) {
            values[node] = contexts[vertex].cells[at++];
        }
    }

    private int contextOf(int vertex) {
        int[] key = Scopes.renamed(tree.contexts[vertex], values);
        meter.tick(8 + key.length);
        return contexts[vertex].add(key, 0, key.length);
    }

    /** Gives a node its value, and says whether success is still possible. */
    private boolean set(int vertex, int value) {
        values[tree.order[vertex]] = value;
        boolean holds = value >= 0;
        for (Potential table : tree.tables.get(vertex)) {
            holds = holds && (table.node() >= 0 || table.at(values, diagram.sizes) > 0);
        }
        return holds;
    }

    private int follow(int vertex, PolicyBuilder builder) {
        int node = tree.order[vertex];
        if (!set(vertex, valueOf(node))) {
            return PolicyBuilder.BAD;
        }
        return below(vertex, diagram.decides(node) ? builder.decide(node, values[node]) : PolicyBuilder.DONE, builder);
    }

    private int branch(int vertex, PolicyBuilder builder) {
        int node = tree.order[vertex];
        int[] positions = translation.positions(node);
        long[] arms = new long[positions.length];
        for (int value = 0; value < arms.length; value++) {
            long position = positions[value] == Translation.UNDEFINED
                    ? run.problem().unknowns().get(node).size() - 1
                    : positions[value];
            arms[value] = position << 32
                    | (set(vertex, value) ? below(vertex, PolicyBuilder.DONE, builder) : PolicyBuilder.BAD);
        }
        Arrays.sort(arms);
        // The positions in between never occur, so each joins the one before it.
        int[] firsts = new int[arms.length];
        int[] children = new int[arms.length];
        for (int arm = 0; arm < arms.length; arm++) {
            firsts[arm] = arm == 0 ? 0 : (int) (arms[arm] >> 32);
            children[arm] = (int) arms[arm];
        }
        return builder.intervals(node, firsts, children);
    }

    private int below(int vertex, int first, PolicyBuilder builder) {
        int[] parts = new int[1 + tree.children[vertex].length];
        parts[0] = first;
        for (int at = 1; at < parts.length; at++) {
            int child = tree.children[vertex][parts.length - 1 - at];
            parts[at] = built[child][contextOf(child)];
        }
        return builder.sequence(parts);
    }
}
