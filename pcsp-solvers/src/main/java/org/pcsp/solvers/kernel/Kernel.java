package org.pcsp.solvers.kernel;

import java.util.Arrays;
import java.util.List;
import org.pcsp.model.Constraint;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.kernel.Propagator.Waking;
import org.pcsp.solvers.structure.Scopes;

/**
 * Domains that propagate constraints, over variables and parameters alike. A search goes {@link #push}, {@link #assign}
 * or {@link #remove}, {@link #propagate}, and later {@link #pop}. Nothing is allocated once the trail has grown.
 */
public final class Kernel extends Domains {
    /** How hard {@link #propagate} works. Under both, sums and allDifferent prune after every change. */
    public enum Level {
        /** Checks a constraint once at most one of its unknowns has several values. */
        FORWARD_CHECKING,
        /** Wakes a constraint after every change; small constraints and tables of allowed rows get arc consistent. */
        ARC_CONSISTENCY
    }

    private static final long COST_BETWEEN_POLLS = 1 << 18;

    private final Runnable poll;
    private final Propagator[] propagators;
    private final int[][] constraintsOn;
    private final boolean[] eager;
    private final boolean[] queued;
    private final int[] queue;
    private int queueFirst;
    private int queueSize;
    /** The changes before this place on the trail have woken their constraints. */
    private int heard;
    /** The depth at which every constraint was first propagated; above it that remains to be done. */
    private int startedAt = Integer.MAX_VALUE;

    private int[] frames = new int[64];
    private int depth;
    private int failed = -1;
    private long unpolled;

    /** A kernel that stops with the run, during set-up too. */
    public Kernel(Problem problem, List<? extends Constraint> constraints, Level level, Run run) {
        this(problem, constraints, level, () -> run.work(0));
    }

    /** Constraints go by their place in the list. {@code poll} is called every millisecond or so, and may throw. */
    public Kernel(Problem problem, List<? extends Constraint> constraints, Level level, Runnable poll) {
        super(problem);
        this.poll = poll;
        int count = constraints.size();
        propagators = new Propagator[count];
        eager = new boolean[count];
        queued = new boolean[count];
        queue = new int[count];
        int[][] scopes = new int[count][];
        for (int c = 0; c < count; c++) {
            propagators[c] = Propagators.of(constraints.get(c), poll);
            eager[c] = level == Level.ARC_CONSISTENCY || propagators[c].waking == Waking.EAGER;
            scopes[c] = propagators[c].scope;
            spend(c);
        }
        constraintsOn = Scopes.incidence(scopes, problem.unknowns().size());
    }

    /** The paper's SAVEDOMAINS. */
    public void push() {
        if (2 * depth == frames.length) {
            frames = Arrays.copyOf(frames, 4 * depth);
        }
        frames[2 * depth] = mark();
        frames[2 * depth++ + 1] = heard;
    }

    /** The paper's RESTOREDOMAINS: back to the last {@link #push}. */
    public void pop() {
        undo(frames[2 * --depth]);
        heard = frames[2 * depth + 1];
        if (depth < startedAt) {
            startedAt = Integer.MAX_VALUE;
        }
    }

    /** The number of pushes that are not yet popped. */
    public int depth() {
        return depth;
    }

    /** Prunes until nothing changes. After false, which means that no solution is left, only {@link #pop} is of use. */
    public boolean propagate() {
        failed = -1;
        if (startedAt > depth) {
            startedAt = depth;
            for (int c = 0; c < propagators.length; c++) {
                enqueue(c);
            }
        }
        boolean consistent = wake(-1);
        while (queueSize > 0) {
            int c = queue[queueFirst];
            queueFirst = queueFirst + 1 == queue.length ? 0 : queueFirst + 1;
            queueSize--;
            queued[c] = false;
            if (consistent && (eager[c] || propagators[c].lastOpen(this) != Propagator.SEVERAL)) {
                spend(c);
                consistent =
                        propagators[c].propagate(this) && wake(propagators[c].waking == Waking.IDEMPOTENT ? c : -1);
                failed = consistent ? -1 : c;
            }
        }
        return consistent;
    }

    /** The constraint that made the last {@link #propagate} fail, or -1. */
    public int failed() {
        return failed;
    }

    /** See {@link Propagator#isEntailed}. */
    public boolean isEntailed(int constraint) {
        return isEntailed(constraint, this);
    }

    /** Whether a constraint is entailed in another box of the same problem. */
    public boolean isEntailed(int constraint, Domains box) {
        spend(constraint);
        return propagators[constraint].isEntailed(box);
    }

    /** Prunes another box of the same problem by one constraint, once; see {@link Propagator#propagate}. */
    public boolean prune(int constraint, Domains box) {
        spend(constraint);
        return propagators[constraint].propagate(box);
    }

    public int constraints() {
        return propagators.length;
    }

    /** The ids of a constraint's unknowns, with those behind a definition in its place. The array is the kernel's own: read it only. */
    public int[] scope(int constraint) {
        return propagators[constraint].scope;
    }

    /** The constraints that involve an unknown. The array is the kernel's own: read it only. */
    public int[] constraintsOn(int id) {
        return constraintsOn[id];
    }

    /** Queues the constraints on what has changed, and returns false at an empty domain. */
    private boolean wake(int except) {
        for (int previous = -1; heard < mark(); heard++) {
            int id = changed(heard);
            if (size(id) == 0) {
                return false;
            }
            if (id != previous) {
                boolean fixed = size(id) == 1;
                for (int c : constraintsOn[id]) {
                    if ((fixed || eager[c]) && c != except) {
                        enqueue(c);
                    }
                }
                previous = id;
            }
        }
        return true;
    }

    private void enqueue(int c) {
        if (!queued[c]) {
            queued[c] = true;
            int at = queueFirst + queueSize++;
            queue[at < queue.length ? at : at - queue.length] = c;
        }
    }

    private void spend(int c) {
        unpolled += propagators[c].cost + 32;
        if (unpolled >= COST_BETWEEN_POLLS) {
            unpolled = 0;
            poll.run();
        }
    }
}
