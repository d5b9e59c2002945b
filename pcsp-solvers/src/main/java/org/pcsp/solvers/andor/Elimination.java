package org.pcsp.solvers.andor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.pcsp.solvers.clauses.Meter;

/**
 * Ranks unknowns by a least-degree elimination, last stage first. Branching from the highest rank down follows a tree
 * decomposition. Unknowns with too many neighbours share the top rank, and the search orders them as it goes.
 */
final class Elimination {
    /** The most bits that the values of an eliminated unknown's neighbours may take. */
    private static final int MOST_BITS = 20;

    private static final int CORE = Integer.MAX_VALUE;

    private record Candidate(int stage, double bits, int round, int unknown) implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            if (stage != other.stage) {
                return Integer.compare(other.stage, stage);
            }
            if (bits != other.bits) {
                return Double.compare(bits, other.bits);
            }
            return round != other.round ? Integer.compare(round, other.round) : Integer.compare(unknown, other.unknown);
        }
    }

    private final Layout layout;
    private final Meter meter;
    private final List<Set<Integer>> neighbours = new ArrayList<>();
    private final PriorityQueue<Candidate> queue = new PriorityQueue<>();
    private final boolean[] wide;
    private final boolean[] constrained;
    private final int[] rounds;
    private final int[] ranks;

    private Elimination(Layout layout, Meter meter) {
        this.layout = layout;
        this.meter = meter;
        ranks = new int[layout.stages.length];
        Arrays.fill(ranks, CORE);
        rounds = new int[ranks.length];
        wide = new boolean[ranks.length];
        constrained = new boolean[ranks.length];
    }

    static int[] ranks(Layout layout, Meter meter) {
        Elimination elimination = new Elimination(layout, meter);
        elimination.connect();
        elimination.eliminate();
        return elimination.ranks;
    }

    private void connect() {
        for (int unknown = 0; unknown < ranks.length; unknown++) {
            neighbours.add(new HashSet<>());
        }
        int[] last = {};
        for (int link = 0; link < layout.scopes.length; link++) {
            int[] scope = layout.scopes[link];
            for (int unknown : scope) {
                constrained[unknown] |= link < layout.firstTable;
                wide[unknown] |= scope.length > MOST_BITS;
            }
            if (scope.length <= MOST_BITS && !Arrays.equals(scope, last)) {
                join(scope);
                last = scope;
            }
        }
    }

    private void join(int[] clique) {
        for (int a : clique) {
            for (int b : clique) {
                if (a != b) {
                    neighbours.get(a).add(b);
                }
            }
        }
        meter.tick(4L * clique.length * clique.length);
    }

    private void eliminate() {
        for (int unknown = 0; unknown < ranks.length; unknown++) {
            offer(unknown);
        }
        int coreStage = -1;
        for (int rank = 1; !queue.isEmpty(); rank++) {
            Candidate next = queue.remove();
            int unknown = next.unknown;
            meter.tick(16);
            if (ranks[unknown] != CORE || next.round != rounds[unknown]) {
                continue;
            }
            if (next.bits > MOST_BITS) {
                coreStage = Math.max(coreStage, next.stage);
            } else if (next.stage >= coreStage || !constrained[unknown]) {
                // Before a later stage's core the degrees mislead, except inside a network.
                ranks[unknown] = rank;
                int[] clique = new int[neighbours.get(unknown).size()];
                int count = 0;
                for (int other : neighbours.get(unknown)) {
                    neighbours.get(other).remove(unknown);
                    clique[count++] = other;
                }
                join(clique);
                for (int other : clique) {
                    rounds[other] = rank;
                    offer(other);
                }
            }
        }
    }

    /** Among equals the one left alone longest goes first, which halves a chain instead of peeling it. */
    private void offer(int unknown) {
        double bits = Double.POSITIVE_INFINITY;
        if (!wide[unknown] && neighbours.get(unknown).size() <= MOST_BITS) {
            double tuples = 1;
            for (int other : neighbours.get(unknown)) {
                tuples *= layout.literals.size(other);
            }
            bits = neighbours.get(unknown).size() <= 2 && tuples <= 16 ? 0 : Math.log(tuples) / Math.log(2);
        }
        meter.tick(32);
        queue.add(new Candidate(layout.stages[unknown], bits, rounds[unknown], unknown));
    }
}
