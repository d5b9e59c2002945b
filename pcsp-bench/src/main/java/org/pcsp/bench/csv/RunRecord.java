package org.pcsp.bench.csv;

import java.util.Locale;
import java.util.Map;
import org.pcsp.model.Goal;
import org.pcsp.model.Probability;

/**
 * One row of {@code runs.csv}: a solver's attempt at a problem. A count that is not known is -1, and a text is empty.
 *
 * @param id a digest of all that defines the run, and the key of its trace
 * @param solver the label: a spec such as {@code decomposition:pick=random}, or an outside solver's name
 * @param repetition counted from 1
 */
public record RunRecord(
        String id,
        String study,
        Instance instance,
        Goal goal,
        String solver,
        int repetition,
        Result result,
        Limits limits,
        Provenance provenance) {

    /**
     * The problem.
     *
     * @param name unique in the study
     * @param family empty for a file
     * @param options the generator options that the study sets, in its order
     * @param seed the generator's seed; for a file, only the solver's
     * @param assumption {@code U}, {@code F} (but not U) or {@code general}
     */
    public record Instance(
            String group,
            String name,
            String family,
            Map<String, String> options,
            long seed,
            String hash,
            int variables,
            int parameters,
            int constraints,
            String assumption) {}

    /**
     * What came of the run. The bounds hold whatever the status, and are 0 and 1 if nothing was learnt.
     *
     * @param cause why the status is not optimal; its first words are {@code time limit}, {@code memory}, {@code hang}
     *     or {@code crash} where one of these applies
     * @param tolerance the relative error of the bounds, for an outside solver that rounds; otherwise 0
     * @param memory the peak in bytes
     * @param policySize in nodes
     */
    public record Result(
            Status status,
            String cause,
            Probability lower,
            Probability upper,
            double tolerance,
            double seconds,
            Clock clock,
            long work,
            long memory,
            long policySize) {}

    /** What the run was allowed: seconds, megabytes and threads. */
    public record Limits(double seconds, int megabytes, int threads) {}

    /** Where the run was made. {@code solverVersion} is for outside solvers and plug-ins. */
    public record Provenance(String build, String jvm, String machine, String solverVersion) {}

    public enum Status {
        /** The value is proved. */
        OPTIMAL,
        /** A limit ended the search. */
        STOPPED,
        /** The solver crashed, hung or ran out of memory without an answer. */
        FAILED,
        /** The solver does not take this problem under this goal. */
        REFUSED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public enum Clock {
        /** The search alone, in a warm JVM. */
        SEARCH,
        /** A fresh process from start to exit, reading the problem included. */
        PROCESS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public boolean isSolved() {
        return result.status() == Status.OPTIMAL;
    }
}
