package org.pcsp.bench.report;

/** A cost by which solvers are compared. Every attempt has one, solved or not, and it is positive. */
enum Measure {
    TIME("time", "PAR-2 time"),
    AREA("area", "area under the gap curve");

    /** Clocks are not trusted below a microsecond, and a ratio cannot take 0. */
    static final double TICK = 1e-6;

    final String word;
    final String phrase;

    Measure(String word, String phrase) {
        this.word = word;
        this.phrase = phrase;
    }

    double of(Attempt attempt) {
        return this == TIME
                ? Attempt.par2(attempt.run())
                : Math.max(TICK, attempt.bounds().area(attempt.limit()));
    }
}
