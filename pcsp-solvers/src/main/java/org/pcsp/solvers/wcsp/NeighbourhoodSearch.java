package org.pcsp.solvers.wcsp;

import java.util.SplittableRandom;

/**
 * Large neighbourhood search: keeps the best decision but for some random variables, and searches those. Their number
 * follows what a short search can finish.
 */
final class NeighbourhoodSearch {
    private static final int BACKTRACKS = 50;

    private final SplittableRandom random;
    private int free = 10;

    NeighbourhoodSearch(long seed) {
        random = new SplittableRandom(seed);
    }

    void improve(int[] best, Probe probe) {
        OpenNode branch = new OpenNode();
        for (int x = 0, left = free; x < best.length; x++) {
            if (random.nextInt(best.length - x) < left) {
                left--;
            } else {
                branch = new OpenNode(branch, x, best[x], true, 0);
            }
        }
        free = probe.sample(branch, BACKTRACKS) ? Math.min(best.length, free + 1) : Math.max(1, free - 1);
    }
}
