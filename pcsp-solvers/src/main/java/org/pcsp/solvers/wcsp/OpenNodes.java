package org.pcsp.solvers.wcsp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.wcsp.costs.CostScale;
import org.pcsp.solvers.wcsp.costs.Incumbent;

/**
 * The open branches of hybrid best-first search (Allouche et al., 2015). The least of their bounds is the part's bound,
 * and threads share the work by taking branches from here.
 */
final class OpenNodes {
    /** A branch, with its share of the ancestors that it keeps alive. */
    private static final int BYTES_PER_BRANCH = 160;

    private final PriorityQueue<OpenNode> open = new PriorityQueue<>();

    /** The same branches with the last added on top, if the search is to go depth first. */
    private final @Nullable Deque<OpenNode> stack;

    private final List<OpenNode> taken = new ArrayList<>();
    private final Incumbent incumbent;
    private final long capacity;
    private volatile boolean full;
    private volatile boolean wanted;
    private boolean paused;

    OpenNodes(Incumbent incumbent, boolean bestFirst, long memory) {
        stack = bestFirst ? null : new ArrayDeque<>();
        this.incumbent = incumbent;
        capacity = memory / BYTES_PER_BRANCH;
        add(new OpenNode());
    }

    synchronized void add(OpenNode branch) {
        open.add(branch);
        if (stack != null) {
            stack.push(branch);
        }
        full = open.size() > capacity;
        wanted = paused;
        notifyAll();
    }

    /** The next open branch, which the caller must {@link #finish}; null if none is left or the turn is over. */
    synchronized @Nullable OpenNode take() {
        while (!paused) {
            dropUseless();
            if (!open.isEmpty()) {
                OpenNode branch = stack == null ? open.element() : stack.pop();
                open.remove(branch);
                taken.add(branch);
                full = open.size() > capacity;
                return branch;
            }
            if (taken.isEmpty()) {
                break;
            }
            wanted = true;
            try {
                wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                pause();
            }
        }
        return null;
    }

    /** States that all below a branch is either searched or open again. */
    synchronized void finish(OpenNode branch) {
        taken.remove(branch);
        long bound = open.isEmpty() ? CostScale.TOP : open.element().bound;
        for (OpenNode other : taken) {
            bound = Math.min(bound, other.bound);
        }
        incumbent.prove(bound);
        notifyAll();
    }

    /** Ends the turn for every thread. */
    synchronized void pause() {
        paused = true;
        wanted = true;
        notifyAll();
    }

    synchronized void resume() {
        paused = false;
        wanted = false;
    }

    /** Whether searches should hand back their open branches, because a thread is idle or the turn is over. */
    boolean isWanted() {
        return wanted;
    }

    boolean isFull() {
        return full;
    }

    synchronized boolean isClosed() {
        dropUseless();
        return open.isEmpty() && taken.isEmpty();
    }

    private void dropUseless() {
        if (!open.isEmpty() && open.element().bound >= incumbent.limit()) {
            open.clear();
            if (stack != null) {
                stack.clear();
            }
        }
    }
}
