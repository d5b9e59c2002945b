package org.pcsp.bench.study;

import java.util.Locale;
import org.pcsp.bench.csv.Cells;

/** Counts and times for people. */
final class Wording {
    private Wording() {}

    static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    static String duration(double seconds) {
        if (seconds < 100) {
            return Cells.rounded(seconds, 3).toPlainString() + " s";
        }
        long minutes = (long) Math.ceil(seconds / 60);
        return minutes < 100 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
    }
}
