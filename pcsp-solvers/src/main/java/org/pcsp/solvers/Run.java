package org.pcsp.solvers;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Decision;
import org.pcsp.model.Goal;
import org.pcsp.model.InputException;
import org.pcsp.model.Policy;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.model.Problem;

/** The books of one search: its clock, work, bounds and best answer. Several threads may share it. */
public final class Run {
    /** Unwinds a search whose budget has ended. {@link Run#of} catches it. */
    public static final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private Stop(String reason) {
            super(reason, null, false, false);
        }
    }

    private final Problem problem;
    private final Goal goal;
    private final Budget budget;
    private final Listener listener;
    private final Thread caller = Thread.currentThread();
    private final long start = System.nanoTime();
    private final long nanos;
    private final AtomicLong work = new AtomicLong();
    private volatile Probability lower = Probability.ZERO;
    private volatile Probability upper = Probability.ONE;
    private volatile @Nullable String reason;
    private volatile boolean unheard;
    private volatile long nextReport;
    private @Nullable Decision decision;
    private @Nullable Supplier<Policy> policy;

    private Run(Problem problem, Goal goal, Budget budget, Listener listener) {
        this.problem = problem;
        this.goal = goal;
        this.budget = budget;
        this.listener = listener;
        nanos = budget.time().toNanos();
    }

    /**
     * Runs a search for a solver. A search that returns has proved that its lower bound is the value; one that cannot
     * prove it ends by throwing {@link #stop}. A full heap is a stop too.
     */
    public static Outcome of(
            Solver solver, Problem problem, Goal goal, Budget budget, Listener listener, Consumer<Run> search) {
        Optional<String> refusal = solver.refusal(problem, goal);
        if (refusal.isPresent()) {
            throw new InputException(solver.name() + ": " + refusal.get());
        }
        Run run = new Run(problem, goal, budget, listener);
        run.report();
        String stopped = null;
        try {
            search.accept(run);
            run.upper = run.lower;
        } catch (Stop stop) {
            stopped = stop.getMessage();
        } catch (OutOfMemoryError full) {
            stopped = "memory";
        }
        return run.finish(solver.name(), stopped);
    }

    public Problem problem() {
        return problem;
    }

    public Goal goal() {
        return goal;
    }

    public Budget budget() {
        return budget;
    }

    public Probability lower() {
        return lower;
    }

    public Probability upper() {
        return upper;
    }

    /** The steps counted so far. */
    public long work() {
        return work.get();
    }

    /**
     * Counts steps, and throws {@link Stop} if the budget has ended. It reads the clock, so batch cheap steps; call it
     * every few milliseconds at least, with 0 during set-up.
     */
    public void work(long steps) {
        long done = work.addAndGet(steps);
        if (unheard && done >= nextReport) {
            report();
        }
        String known = reason;
        if (known != null) {
            throw new Stop(known);
        }
        if (done > budget.work()) {
            throw stop("work limit");
        }
        if (System.nanoTime() - start >= nanos) {
            throw stop("time limit");
        }
        if (budget.isInterrupted() || caller.isInterrupted()) {
            throw stop("interrupt");
        }
    }

    /** Ends the search without a proof, in every thread: throw what it returns. */
    public synchronized Stop stop(String why) {
        String first = reason == null ? why : reason;
        reason = first;
        return new Stop(first);
    }

    /** Keeps a pure decision if its probability of success is the best so far. */
    public synchronized void offer(Decision found, Probability success) {
        if (success.compareTo(lower) > 0) {
            decision = found;
            listener.decision(found, success);
            raiseLower(success);
        }
    }

    /** States a probability that the policy reaches. A bound that is no better is ignored. */
    public synchronized void raiseLower(Probability bound) {
        if (bound.compareTo(lower) > 0) {
            lower = bound.min(Probability.ONE);
            upper = upper.max(lower);
            moved();
        }
    }

    /** States a probability that nothing exceeds. A bound that is no better is ignored. */
    public synchronized void lowerUpper(Probability bound) {
        if (bound.compareTo(upper) < 0) {
            upper = bound.max(lower);
            moved();
        }
    }

    /**
     * Says how to get the policy that reaches the lower bound. It is called once the search has ended or stopped, and
     * only if the budget asks for a policy. A pure decision needs none.
     */
    public synchronized void policy(Supplier<Policy> source) {
        policy = source;
    }

    private void moved() {
        unheard = true;
        if (work.get() >= nextReport) {
            report();
        }
        if (reason == null && budget.gap() > 0 && lower.isCloseTo(upper, budget.gap())) {
            reason = "gap";
        }
    }

    private synchronized void report() {
        long done = work.get();
        unheard = false;
        nextReport = done + done / 100 + 1;
        listener.bounds(seconds(), done, lower, upper);
    }

    private double seconds() {
        return (double) (System.nanoTime() - start) / 1e9;
    }

    private synchronized Outcome finish(String solver, @Nullable String stopped) {
        Policy made = budget.wantsPolicy() ? finalPolicy(stopped == null) : null;
        report();
        Decision pure = goal == Goal.PURE ? decision : null;
        return new Outcome(solver, stopped, lower, upper, pure, made, seconds(), work.get());
    }

    private @Nullable Policy finalPolicy(boolean proved) {
        if (policy != null) {
            return policy.get();
        }
        PolicyBuilder builder = new PolicyBuilder(problem, goal);
        if (lower.isZero()) {
            return builder.build(proved ? PolicyBuilder.BAD : PolicyBuilder.OPEN, lower);
        }
        return decision == null || goal == Goal.CONDITIONAL ? null : builder.build(builder.decide(decision), lower);
    }
}
