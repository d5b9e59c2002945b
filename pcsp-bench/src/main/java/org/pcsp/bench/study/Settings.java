package org.pcsp.bench.study;

import org.pcsp.bench.csv.RunRecord.Clock;
import org.pcsp.bench.csv.RunRecord.Limits;

/**
 * How a group's runs are made and measured.
 *
 * @param warmup in seconds, for each solver in each worker
 * @param trace the number of points to keep
 */
record Settings(Limits limits, Clock clock, double warmup, boolean policy, int trace) {
    static final Settings STANDARD = new Settings(new Limits(10, 1024, 1), Clock.SEARCH, 1, false, 32);

    static Settings read(Packet in) {
        Limits limits = new Limits(in.number(), in.integer(), in.integer());
        return new Settings(limits, Clock.valueOf(in.text()), in.number(), in.truth(), in.integer());
    }

    void write(Packet out) {
        out.add(limits.seconds(), limits.megabytes(), limits.threads(), clock.name(), warmup, policy, trace);
    }

    /** When a solver that has not answered is taken to hang. */
    double patience() {
        return limits.seconds() * 1.1 + 2;
    }

    long bytes() {
        return (long) limits.megabytes() << 20;
    }
}
