package org.pcsp.solvers.wcsp;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.wcsp.costs.CostNetwork;
import org.pcsp.solvers.wcsp.costs.CostScale;
import org.pcsp.solvers.wcsp.costs.Incumbent;
import org.pcsp.solvers.wcsp.costs.NodeMeter;
import org.pcsp.solvers.wcsp.costs.Refinement;
import org.pcsp.solvers.wcsp.node.Branching;
import org.pcsp.solvers.wcsp.node.MessagePassing;
import org.pcsp.solvers.wcsp.node.NodeState;
import org.pcsp.solvers.wcsp.node.SearchNode;
import org.pcsp.solvers.wcsp.node.Slicer;
import org.pcsp.solvers.wcsp.node.WideTerms;

/** Depth-first branch and bound below an open branch, for a limited number of backtracks. One thread owns it. */
final class Probe {
    private static final int FEWEST_LEVELS = 4;
    private static final double WORTHWHILE_AT_ROOT = 1e-3;
    private static final double WORTHWHILE_AFTER_REPLAY = MessagePassing.WORTHWHILE / 4;

    private final Incumbent incumbent;
    private final OpenNodes frontier;
    private final NodeMeter meter;
    private final SearchNode node;
    private final @Nullable WideTerms wide;
    private final MessagePassing propagation;
    private final Branching branching;
    private final CostNetwork network;
    private final NodeState root;
    private final boolean consistent;
    private final int[] solution;
    private final long mostLevels;

    /** By level, the value that is being tried, and the state before it. */
    private final List<OpenNode> choices = new ArrayList<>();

    private final List<NodeState> saved = new ArrayList<>();

    /** The way to the current node. */
    private OpenNode path = new OpenNode();

    /** Whether this search has reached a decision that only rounding made look better. */
    private boolean tied;

    /** How many searches have ended so, and the most by which rounding has misled one. */
    long ties;

    long tieGap;

    Probe(ComponentSearch part, SearchNode node, long memory, NodeMeter meter) {
        this.node = node;
        this.meter = meter;
        incumbent = part.incumbent;
        frontier = part.frontier;
        network = part.core.network;
        wide = part.core.wide.isEmpty() ? null : new WideTerms(part.core, part.run.problem(), meter);
        propagation = new MessagePassing(node, wide, part.techniques.contains(Refinement.MESSAGES));
        branching = new Branching(node, propagation, wide);
        solution = new int[network.count];
        root = new NodeState(network, node.state.costs.length);
        mostLevels = Math.max(FEWEST_LEVELS, memory / 2 / root.bytes());
        node.limitTo(incumbent.limit());
        consistent = node.load(new Slicer(node, part.techniques.contains(Refinement.PAIRS), memory / 2))
                && propagation.run(WORTHWHILE_AT_ROOT);
        root.copy(node.state);
        incumbent.prove(consistent ? root.bound * node.unit : CostScale.TOP);
    }

    /**
     * Searches below a branch, puts what is left of it on the frontier, and returns the number of backtracks. At the
     * deadline, an effort on the meter, it gives up even in the middle of a descent.
     */
    long search(OpenNode start, long patience, long deadline) {
        long backtracks = 0;
        tied = false;
        boolean alive = consistent && replay(start);
        while (true) {
            if (alive && meter.total() >= deadline) {
                spill();
                frontier.add(path);
                return backtracks;
            } else if (alive) {
                alive = descend();
            } else if (choices.isEmpty()) {
                return backtracks;
            } else if ((backtracks++ >= patience || tied || frontier.isWanted()) && !frontier.isFull()) {
                ties += tied ? 1 : 0;
                spill();
                return backtracks;
            } else {
                alive = backtrack();
            }
        }
    }

    /** Looks for a better decision below a branch and leaves nothing open; false if it ran out of backtracks. */
    boolean sample(OpenNode start, long patience) {
        boolean alive = consistent && replay(start);
        tied = false;
        long left = patience;
        while (alive ? choices.size() < mostLevels : !choices.isEmpty() && !tied && left-- > 0) {
            alive = alive ? descend() : backtrack();
        }
        return choices.isEmpty() || tied;
    }

    private boolean replay(OpenNode start) {
        path = start;
        choices.clear();
        node.restore(root);
        node.limitTo(incumbent.limit());
        if (wide != null) {
            wide.popAll();
            wide.push();
        }
        meter.node();
        meter.tick(root.bytes() / 32 + 32L * start.depth);
        for (OpenNode branch = start; branch.parent != null; branch = branch.parent) {
            if (!node.restrict(branch.variable, branch.value, branch.taken)) {
                return false;
            }
        }
        return propagation.run(WORTHWHILE_AFTER_REPLAY);
    }

    private boolean descend() {
        int x = branching.variable();
        if (x < 0) {
            for (int y = 0; y < solution.length; y++) {
                solution[y] = node.value(y);
            }
            long cost = node.unit == 1 ? node.state.bound : network.cost(solution);
            if (node.unit > 1 && cost >= incumbent.limit()) {
                tied = true;
                tieGap = Math.max(tieGap, incumbent.limit() - node.state.bound * node.unit);
            }
            incumbent.offer(solution, cost);
            return false;
        }
        if (choices.size() == mostLevels) {
            if (frontier.isFull()) {
                throw meter.owner().stop("memory");
            }
            spill();
        }
        if (choices.size() == saved.size()) {
            saved.add(new NodeState(network, node.state.costs.length));
        }
        saved.get(choices.size()).copy(node.state);
        OpenNode choice = new OpenNode(path, x, branching.value(x), true, node.state.bound * node.unit);
        choices.add(choice);
        if (wide != null) {
            wide.push();
        }
        return follow(choice);
    }

    private boolean backtrack() {
        OpenNode choice = choices.remove(choices.size() - 1);
        node.restore(saved.get(choices.size()));
        if (wide != null) {
            wide.pop();
        }
        return follow(choice.refusal());
    }

    private boolean follow(OpenNode branch) {
        path = branch;
        meter.node();
        meter.tick(root.bytes() / 32);
        node.limitTo(incumbent.limit());
        return node.restrict(branch.variable, branch.value, branch.taken) && propagation.run(MessagePassing.WORTHWHILE);
    }

    /** Hands every refusal that is still to be tried to the frontier. */
    private void spill() {
        for (OpenNode choice : choices) {
            if (choice.bound < incumbent.limit()) {
                frontier.add(choice.refusal());
            }
        }
        choices.clear();
    }
}
