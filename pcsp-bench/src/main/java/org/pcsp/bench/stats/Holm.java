package org.pcsp.bench.stats;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Holm's step-down correction, which bounds the chance of any false finding in a family of tests. */
final class Holm {
    private Holm() {}

    static double[] adjust(double... p) {
        double[] adjusted = new double[p.length];
        double floor = 0;
        int left = p.length;
        for (int test : IntStream.range(0, p.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> p[i]))
                .toList()) {
            floor = Math.max(floor, Math.min(1, left-- * p[test]));
            adjusted[test] = floor;
        }
        return adjusted;
    }
}
