package org.pcsp.model.diagram;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Goal;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Problem;
import org.pcsp.model.Unknown;
import org.pcsp.model.count.Sets;

/** What a diagram shows without being run: which unknowns occur under each node, and the faults of its form. */
public final class Shape {
    private static final int NOBODY = -1;

    final Problem problem;
    final Diagram diagram;
    final Sets sets = new Sets();
    /** By node, the unknowns that it or a node under it branches on. */
    final int[] tested;
    /** By node, the variables that it may decide and that a later branch may test. */
    final int[] exported;

    /** The variables that some branch tests. */
    final int read;
    /** The nodes that may be entered twice in one context: by several edges, or by way of a branch on a variable. */
    final BitSet shared = new BitSet();

    private final int variables;
    private final int[] stages;
    private final int lastDecision;
    /** By node, the variable of the first stage that it may decide. */
    private final int[] earliest;

    private final boolean mayBeOpen;
    private @Nullable String fault;

    public Shape(Problem problem, Goal goal, Diagram diagram) {
        this.problem = problem;
        this.diagram = diagram;
        variables = problem.variables().size();
        stages = Diagram.stages(problem, goal);
        lastDecision = goal == Goal.CONDITIONAL
                ? 1
                : Arrays.stream(stages, 0, variables).max().orElse(-1);
        tested = new int[diagram.size()];
        exported = new int[diagram.size()];
        earliest = new int[diagram.size()];
        Arrays.fill(earliest, NOBODY);
        BitSet used = new BitSet();
        for (int node = Diagram.LEAVES; node < diagram.size(); node++) {
            for (int index = 0; index < diagram.children(node); index++) {
                int child = diagram.child(node, index);
                shared.set(
                        child,
                        used.get(child) || (diagram.kind(node) == Diagram.BRANCH && diagram.tested(node) < variables));
                used.set(child);
                lower(node, earliest[child]);
            }
            switch (diagram.kind(node)) {
                case Diagram.BRANCH -> branch(node);
                case Diagram.SEQUENCE -> sequence(node);
                default -> {
                    for (int at = 0; at < diagram.operands(node); at += 2) {
                        lower(node, diagram.operand(node, at));
                    }
                }
            }
        }
        read = sets.of(sets.get(tested[diagram.root()]).get(0, variables));
        if (read != Sets.EMPTY) {
            export();
        }
        mayBeOpen = used.get(PolicyBuilder.OPEN) || diagram.root() == PolicyBuilder.OPEN;
    }

    /** A decision that depends on something not yet seen, or parts of a sequence that are not independent. */
    public Optional<String> fault() {
        return Optional.ofNullable(fault);
    }

    /** Whether the diagram has a "not covered yet" leaf. */
    public boolean mayBeOpen() {
        return mayBeOpen;
    }

    /** Whether this is a parameter that no decision can take into account. */
    boolean isUnseen(Unknown unknown) {
        return stages[unknown.id()] > lastDecision;
    }

    private void lower(int node, int variable) {
        if (variable != NOBODY && (earliest[node] == NOBODY || stages[variable] < stages[earliest[node]])) {
            earliest[node] = variable;
        }
    }

    private void branch(int node) {
        int id = diagram.tested(node);
        tested[node] = sets.singleton(id);
        for (int index = 0; index < diagram.children(node); index++) {
            tested[node] = sets.union(tested[node], tested[diagram.child(node, index)]);
        }
        if (stages[id] == Diagram.NEVER_SEEN) {
            fault = "the policy depends on " + name(id) + ", which is never seen";
        } else if (earliest[node] != NOBODY && stages[earliest[node]] < stages[id]) {
            fault = "the decision on " + name(earliest[node]) + " depends on " + name(id) + ", which is not yet "
                    + (id < variables ? "decided" : "seen");
        }
    }

    private void sequence(int node) {
        BitSet all = new BitSet();
        for (int index = 0; index < diagram.children(node); index++) {
            BitSet part = sets.get(tested[diagram.child(node, index)]);
            if (all.intersects(part)) {
                BitSet both = (BitSet) all.clone();
                both.and(part);
                if (both.length() > variables) {
                    fault = "two parts of a sequence branch on " + name(both.length() - 1);
                }
            }
            all.or(part);
        }
        tested[node] = sets.of(all);
    }

    private void export() {
        int[] decided = new int[diagram.size()];
        for (int node = Diagram.LEAVES; node < diagram.size(); node++) {
            decided[node] = diagram.kind(node) == Diagram.DECIDE ? variablesOf(node) : Sets.EMPTY;
            for (int index = 0; index < diagram.children(node); index++) {
                decided[node] = sets.union(decided[node], decided[diagram.child(node, index)]);
            }
        }
        for (int node = diagram.size() - 1; node >= Diagram.LEAVES; node--) {
            int needed = exported[node];
            for (int index = diagram.children(node) - 1; index >= 0; index--) {
                int child = diagram.child(node, index);
                exported[child] = sets.union(exported[child], sets.intersection(needed, decided[child]));
                if (diagram.kind(node) == Diagram.SEQUENCE) {
                    needed = sets.union(needed, sets.intersection(tested[child], read));
                }
            }
        }
    }

    /** The set of a DECIDE node's variables. */
    int variablesOf(int node) {
        BitSet members = new BitSet();
        for (int at = 0; at < diagram.operands(node); at += 2) {
            members.set(diagram.operand(node, at));
        }
        return sets.of(members);
    }

    private String name(int id) {
        return problem.unknowns().get(id).name();
    }
}
