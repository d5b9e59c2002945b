package org.pcsp.solvers.bitparallel;

import java.util.Arrays;
import org.pcsp.solvers.sat.ClauseFindings;
import org.pcsp.solvers.support.Meter;

/**
 * The probability that a decision exists. It solves the first world that is still open, and strikes out the others that
 * the same decision covers or the same refutation condemns. Striking spreads over ever larger blocks of worlds while it
 * yields more for its work than solving does.
 */
final class WorldSieve {
    private final PackedProblem worlds;
    private final ClauseFindings findings;
    private final Meter meter;
    private final MaskDpll reply;
    private final int height;

    /** A binary tree in heap order whose leaves are the words of open worlds; a node is the union of its children. */
    private final long[] open;

    /** The clauses that the decision leaves to the world, chained by the lowest bit of a word's number in them. */
    private final int[] heads;

    private final int[] nexts;
    private final int[] masks;
    private final int[] patterns;
    private final long[] spared;
    private double good;
    private double struck;
    private long strikes;
    private long steps;

    WorldSieve(PackedProblem worlds, ClauseFindings findings, Meter meter) {
        this.worlds = worlds;
        this.findings = findings;
        this.meter = meter;
        reply = new MaskDpll(worlds, meter);
        height = Integer.numberOfTrailingZeros(worlds.words);
        open = new long[2 * worlds.words];
        Arrays.fill(open, -1);
        heads = new int[height + 1];
        nexts = new int[worlds.clauses + Integer.SIZE];
        masks = new int[nexts.length];
        patterns = new int[nexts.length];
        spared = new long[nexts.length];
    }

    void run() {
        double bad = 0;
        long report = 0;
        for (int word = 0; word < worlds.words; word++) {
            while (open[worlds.words + word] != 0) {
                long start = meter.total();
                int world = word << PackedProblem.PLACE_BITS | Long.numberOfTrailingZeros(open[worlds.words + word]);
                boolean solved = reply.solve(world);
                describe(world, solved);
                struck = 0;
                spread(word, start);
                good += solved ? struck : 0;
                bad += solved ? 0 : struck;
                if (meter.total() >= report) {
                    report = meter.total() + meter.total() / 16;
                    findings.reached(good);
                    // The margin covers the rounding in a long sum.
                    findings.atMost(1 - bad + 1e-9);
                }
            }
        }
        findings.reached(good);
        findings.atMost(good);
    }

    /** States the worlds that share this one's fate, as cubes that they avoid. */
    private void describe(int world, boolean solved) {
        Arrays.fill(heads, -1);
        int count = 0;
        if (solved) {
            for (int clause = 0; clause < worlds.clauses; clause++) {
                if (worlds.helpers(reply.decision, clause) == 0) {
                    avoid(count++, worlds.masks[clause], worlds.patterns[clause]);
                }
            }
            meter.tick(worlds.clauses / 2);
        } else {
            for (int rest = reply.culprits; rest != 0; rest &= rest - 1) {
                avoid(count++, rest & -rest, ~world & rest & -rest);
            }
        }
    }

    private void avoid(int cube, int mask, int pattern) {
        masks[cube] = mask >>> PackedProblem.PLACE_BITS;
        patterns[cube] = pattern >>> PackedProblem.PLACE_BITS;
        spared[cube] = ~PackedProblem.places(mask, pattern);
        int level = Math.min(height, Integer.numberOfTrailingZeros(masks[cube]));
        nexts[cube] = heads[level];
        heads[level] = cube;
    }

    private void spread(int word, long start) {
        long[] above = new long[height + 2];
        above[height + 1] = -1;
        for (int level = height; level >= 0; level--) {
            above[level] = narrow(level, word, above[level + 1]);
        }
        strikes = 0;
        strike(0, word, above[1]);
        boolean pays = true;
        int node = worlds.words + word;
        for (int level = 0; level < height; level++, node >>= 1) {
            if (pays && (node & 1) == 0) {
                long workBefore = meter.total() + steps - start;
                long strikesBefore = strikes;
                long stepsBefore = steps;
                strike(level, (word >> level | 1) << level, above[level + 1]);
                long work = steps - stepsBefore;
                pays = 2 * work < workBefore || 4 * (strikes - strikesBefore) * workBefore >= strikesBefore * work;
            }
            open[node >> 1] = open[node] | open[node ^ 1];
        }
        meter.tick(steps);
        steps = 0;
    }

    /** Strikes worlds from the block of 2^level words that starts at a word. */
    private void strike(int level, int word, long candidates) {
        int node = (worlds.words + word) >> level;
        long places = candidates & open[node];
        steps++;
        if (places == 0 || (places = narrow(level, word, places)) == 0) {
            return;
        }
        if (level == 0) {
            open[node] ^= places;
            strikes += Long.bitCount(places);
            struck += worlds.mass(word, places);
        } else {
            strike(level - 1, word, places);
            strike(level - 1, word | 1 << (level - 1), places);
            open[node] = open[2 * node] | open[2 * node + 1];
        }
    }

    private long narrow(int level, int word, long candidates) {
        long places = candidates;
        for (int cube = heads[level]; cube >= 0; cube = nexts[cube]) {
            places &= (word & masks[cube]) == patterns[cube] ? spared[cube] : -1;
            steps++;
        }
        return places;
    }
}
