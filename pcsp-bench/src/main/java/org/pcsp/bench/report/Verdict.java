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
        List<String> beaten = contest.ranking().stream()
                .filter(name -> !leaders.contains(name))
                .toList();
        return "the data cannot tell " + best + " from " + briefly(leaders.subList(1, leaders.size()), "%s others")
                + " by " + measure.phrase
                + (beaten.isEmpty() ? "" : ", but it beats " + briefly(beaten, "the other %s"))
                + " (" + problems
                + (closest.pair().problems() < contest.problemsNeeded()
                        ? "; a winner takes " + contest.problemsNeeded()
                        : "")
                + ").";
    }

    /** The names, or their number if they would drown the sentence. */
    private static String briefly(List<String> names, String counted) {
        String list = Words.list(names);
        return names.size() <= 2 || list.length() <= 60 ? list : counted.replace("%s", Integer.toString(names.size()));
    }

    /** The winner, or empty. */
    static String winner(Contest contest) {
        return contest.leaders().size() == 1 ? contest.leaders().get(0) : "";
    }

    private static String p(double p) {
        return p < 0.001 ? "p < 0.001" : "p = " + Words.number(p);
    }
}
