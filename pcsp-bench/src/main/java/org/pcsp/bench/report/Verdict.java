package org.pcsp.bench.report;

import java.util.List;
import org.pcsp.bench.report.page.Words;
import org.pcsp.bench.stats.Contest;
import org.pcsp.bench.stats.Ratio;

/** A contest's outcome in words. */
final class Verdict {
    private Verdict() {}

    /** Takes a contest in which at least two entrants met. */
    static String sentence(Contest contest, Measure measure) {
        List<String> leaders = contest.leaders();
        String best = leaders.get(0);
        Contest.Match closest = contest.matches().get(0);
        String problems = Words.count(closest.pair().problems(), "problem");
        if (leaders.size() == 1) {
            Ratio ratio = closest.pair().ratio();
            return best + " wins: the runner-up, " + closest.second() + ", has " + Words.number(ratio.value())
                    + " times its " + measure.phrase + " (95% interval " + Words.number(ratio.low()) + " to "
                    + Words.number(ratio.high()) + "; " + p(closest.adjusted()) + "; " + problems + ").";
        }
        int beaten = contest.ranking().size() - leaders.size();
        List<String> rivals = leaders.subList(1, leaders.size());
        String others = beaten > 3
                ? "the other " + beaten
                : Words.list(contest.ranking().stream()
                        .filter(name -> !leaders.contains(name))
                        .toList());
        return "the data cannot tell " + best + " from " + Words.list(rivals) + " by " + measure.phrase
                + (beaten == 0 ? "" : ", but it beats " + others) + " (" + problems + ").";
    }

    /** The winner, or empty. */
    static String winner(Contest contest) {
        return contest.leaders().size() == 1 ? contest.leaders().get(0) : "";
    }

    private static String p(double p) {
        return p < 0.001 ? "p < 0.001" : "p = " + Words.number(p);
    }
}
