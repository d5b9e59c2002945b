package org.pcsp.bench.study;

import java.util.List;
import org.pcsp.bench.csv.RunRecord.Clock;
import org.pcsp.bench.csv.RunRecord.Result;
import org.pcsp.bench.csv.RunRecord.Status;
import org.pcsp.bench.csv.TracePoint;
import org.pcsp.model.Probability;

/** What a worker reports of a run. */
record Measurement(Result result, List<TracePoint> trace) {
    static final String TIME_LIMIT = "time limit";
    static final String MEMORY = "memory";

    private static final int LONGEST_CAUSE = 300;

    /** A run that learnt nothing of the value. */
    static Measurement empty(Task task, Status status, String cause, double seconds, long memory) {
        String line = cause.strip().replaceAll("[\\s\\p{Cntrl}]+", " ");
        String brief = line.length() > LONGEST_CAUSE ? line.substring(0, LONGEST_CAUSE) + "..." : line;
        Clock clock = task.settings().clock();
        return new Measurement(
                new Result(status, brief, Probability.ZERO, Probability.ONE, 0, seconds, clock, -1, memory, -1),
                List.of());
    }

    static Measurement failed(Task task, String cause, double seconds) {
        return empty(task, Status.FAILED, cause, seconds, -1);
    }

    static Measurement refused(Task task, String reason) {
        return empty(task, Status.REFUSED, reason, 0, -1);
    }

    static Measurement read(Packet in) {
        Result result = new Result(
                Status.valueOf(in.text()),
                in.text(),
                in.probability(),
                in.probability(),
                in.number(),
                in.number(),
                Clock.valueOf(in.text()),
                in.count(),
                in.count(),
                in.count());
        return new Measurement(result, in.trace());
    }

    Packet write(Packet out) {
        return out.add(result.status().name(), result.cause(), result.lower(), result.upper(), result.tolerance())
                .add(result.seconds(), result.clock().name(), result.work(), result.memory(), result.policySize())
                .addTrace(trace);
    }
}
