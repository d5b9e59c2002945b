package org.pcsp.bench.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.pcsp.bench.csv.RunRecord.Clock;
import org.pcsp.bench.csv.RunRecord.Result;
import org.pcsp.bench.csv.RunRecord.Status;
import org.pcsp.bench.csv.TracePoint;
import org.pcsp.bench.csv.Traces;
import org.pcsp.model.Policy;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Budget;
import org.pcsp.solvers.Listener;
import org.pcsp.solvers.Outcome;
import org.pcsp.solvers.Solver;

/** Times a search inside the worker's JVM. */
final class SearchClock {
    private final HeapMeter heap = new HeapMeter();

    /** Solves the problem over and over, so that the JIT has compiled the solver before it is timed. */
    void warm(Task task, Solver solver, Problem problem) {
        Settings settings = task.settings();
        long start = System.nanoTime();
        for (double left = settings.warmup(); left > 0; left = settings.warmup() - since(start)) {
            // In slices, so that the set-up is compiled too.
            double slice = Math.min(
                    Math.min(left, settings.warmup() / 4), settings.limits().seconds());
            solver.solve(problem, task.goal(), budget(task, slice), recorder(new ArrayList<>()));
        }
    }

    Measurement measure(Task task, Solver solver, Problem problem) {
        Settings settings = task.settings();
        List<TracePoint> trace = new ArrayList<>();
        Budget budget = budget(task, settings.limits().seconds());
        Listener listener = recorder(trace);
        heap.start();
        long start = System.nanoTime();
        Outcome outcome = solver.solve(problem, task.goal(), budget, listener);
        double seconds = since(start);
        long memory = heap.peak(settings.limits().threads());
        // A proof that comes late must not beat a solver that stopped when it was told to.
        String cause = outcome.reason().orElse(seconds > settings.limits().seconds() ? Measurement.TIME_LIMIT : "");
        Result result = new Result(
                cause.isEmpty() && outcome.isOptimal() ? Status.OPTIMAL : Status.STOPPED,
                cause,
                outcome.lower(),
                outcome.upper(),
                0,
                seconds,
                Clock.SEARCH,
                outcome.work(),
                memory,
                outcome.policy().map(Policy::size).orElse(-1));
        return new Measurement(result, Traces.thin(trace, settings.trace()));
    }

    static double since(long nanos) {
        return (double) (System.nanoTime() - nanos) / 1e9;
    }

    private static Listener recorder(List<TracePoint> trace) {
        return (seconds, work, lower, upper) -> trace.add(new TracePoint(seconds, work, lower, upper));
    }

    private static Budget budget(Task task, double seconds) {
        Budget budget = Budget.unlimited()
                .withTime(Duration.ofNanos((long) (seconds * 1e9)))
                .withThreads(task.settings().limits().threads())
                .withSeed(task.source().seed());
        return task.settings().policy() ? budget.withPolicy() : budget;
    }
}
