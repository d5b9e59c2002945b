package org.pcsp.model;

import java.util.Arrays;
import java.util.Optional;

/**
 * A conditional decision (Definition 8) as a diagram with shared nodes, the compact form that section 5 asks for.
 * Running it in a world decides every variable once, or ends at "no decision exists" or "not covered yet".
 */
public final class Policy {
    /** What a policy says about a world. */
    public enum Verdict {
        DECIDED,
        /** No decision exists. */
        BAD,
        /** The search stopped before it reached this world. */
        NOT_COVERED
    }

    /** A verdict, with the decision if there is one. */
    public record Answer(Verdict verdict, Optional<Decision> decision) {}

    static final int LEAF = 0;
    static final int BRANCH = 1;
    static final int DECIDE = 2;
    static final int SEQUENCE = 3;

    private final Problem problem;
    private final Goal goal;
    private final Probability success;

    /** Node n is {@code cells[starts[n]..starts[n + 1])}: its kind, then its operands. Children come first. */
    final int[] starts;

    final int[] cells;
    final int root;

    Policy(Problem problem, Goal goal, Probability success, int[] starts, int[] cells, int root) {
        this.problem = problem;
        this.goal = goal;
        this.success = success;
        this.starts = starts;
        this.cells = cells;
        this.root = root;
    }

    /** The problem whose unknowns and stages the policy speaks of. One read from a file has no constraints. */
    public Problem problem() {
        return problem;
    }

    public Goal goal() {
        return goal;
    }

    /** PS(s) (Definition 9), as the policy's maker claims it. */
    public Probability success() {
        return success;
    }

    /** The number of nodes. */
    public int size() {
        return starts.length - 1;
    }

    public Answer decide(World world) {
        int variables = problem.variables().size();
        int[] decided = new int[variables];
        Arrays.fill(decided, -1);
        int[] stack = new int[16];
        int top = 0;
        stack[top++] = root;
        boolean open = false;
        while (top > 0) {
            int node = stack[--top];
            int at = starts[node] + 1;
            int end = starts[node + 1];
            switch (cells[at - 1]) {
                case BRANCH -> {
                    int id = cells[at];
                    int position = id < variables ? decided[id] : world.position(id - variables);
                    stack[top++] = position < 0 ? PolicyBuilder.OPEN : cells[at + 1 + position];
                }
                case DECIDE -> {
                    for (; at < end; at += 2) {
                        decided[cells[at]] = cells[at + 1];
                    }
                }
                case SEQUENCE -> {
                    if (top + end - at > stack.length) {
                        stack = Arrays.copyOf(stack, 2 * (top + end - at));
                    }
                    while (end > at) {
                        stack[top++] = cells[--end];
                    }
                }
                default -> {
                    if (node == PolicyBuilder.BAD) {
                        return new Answer(Verdict.BAD, Optional.empty());
                    }
                    open |= node == PolicyBuilder.OPEN;
                }
            }
        }
        return open
                ? new Answer(Verdict.NOT_COVERED, Optional.empty())
                : new Answer(Verdict.DECIDED, Optional.of(Decision.ofPositions(problem, decided)));
    }
}
