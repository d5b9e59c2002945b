package org.pcsp.solvers.paper;

import org.pcsp.model.Problem;
import org.pcsp.solvers.kernel.Domains;
import org.pcsp.solvers.kernel.Kernel;

/**
 * WC := C[d], the worlds that a decision covers. Under (F) they are a box. Outside (F) they are not, and a covered box
 * is grown around the world ω that was found with d.
 */
final class Cover {
    /** How much a gain outside E counts beside one inside it. */
    private static final double ELSEWHERE = 1.0 / 64;
    /** Smaller gains may be rounding, which would never end. */
    private static final double LEAST_GAIN = 1e-9;

    private final Problem problem;
    private final Kernel kernel;
    private final Coupling coupling;
    private final Meter meter;
    private final Masses masses;
    private final Domains possible;
    private final Domains box;
    private final Domains candidates;
    /** The parameters that share a constraint with the variable that is being changed. */
    private final int[] neighbours;

    private final boolean[] isNeighbour;
    private final boolean[] coupled;
    private final long[] grown;
    private int neighbourCount;

    Cover(Problem problem, Kernel kernel, Coupling coupling, Meter meter) {
        this.problem = problem;
        this.kernel = kernel;
        this.coupling = coupling;
        this.meter = meter;
        masses = new Masses(problem);
        possible = new Domains(problem);
        masses.dropImpossible(possible);
        box = new Domains(problem);
        candidates = new Domains(problem);
        coupled = new boolean[masses.end];
        int words = 0;
        for (int id : coupling.parameters) {
            coupled[id] = true;
            words = Math.max(words, box.words(id));
        }
        grown = new long[words];
        neighbours = new int[masses.end];
        isNeighbour = new boolean[masses.end];
    }

    /** The last d, and its worlds. */
    Domains box() {
        return box;
    }

    /** Works out the box for a solution (d, ω). Where it has a choice, it prefers the worlds of E. */
    void compute(int[] solution, Domains e) {
        load(solution);
        for (int id = masses.start; id < masses.end; id++) {
            reduce(id, false);
        }
        for (int id : coupling.parameters) {
            candidates.set(id, box);
            box.set(id, solution[id]);
        }
        for (int id : coupling.parameters) {
            grow(id, e, 0);
        }
        for (int id : coupling.parameters) {
            grow(id, e, -1L);
        }
    }

    private void load(int[] solution) {
        for (int id = 0; id < solution.length; id++) {
            box.set(id, solution[id]);
        }
    }

    /** Gives a parameter the values that the rest of the box allows, and says whether there are any. */
    private boolean reduce(int id, boolean byCouplingsToo) {
        box.set(id, possible);
        box.forgetTrail();
        for (int c : kernel.constraintsOn(id)) {
            if ((byCouplingsToo || !coupling.couples(c)) && !kernel.prune(c, box)) {
                return false;
            }
        }
        return true;
    }

    /** Adds each value that keeps the whole box covered, among those inside E or, flipped, outside it. */
    private void grow(int id, Domains e, long flip) {
        int words = box.words(id);
        for (int w = 0; w < words; w++) {
            grown[w] = box.word(id, w);
        }
        for (int w = 0; w < words; w++) {
            long bits = candidates.word(id, w) & (e.word(id, w) ^ flip) & ~grown[w];
            for (; bits != 0; bits &= bits - 1) {
                box.set(id, (w << 6) + Long.numberOfTrailingZeros(bits));
                if (othersHold(id)) {
                    grown[w] |= Long.lowestOneBit(bits);
                }
            }
        }
        for (int w = 0; w < words; w++) {
            box.setWord(id, w, grown[w]);
        }
    }

    /** Whether the box satisfies an unknown's constraints that have no parameter, or several. */
    private boolean othersHold(int id) {
        for (int c : kernel.constraintsOn(id)) {
            if (coupling.parameterOf(c) < 0 && !kernel.isEntailed(c, box)) {
                return false;
            }
        }
        return true;
    }

    /** Climbs from a solution to one that no change of a single variable makes cover more of E. */
    void improve(int[] solution, Domains e) {
        load(solution);
        for (int x = 0, unchanged = 0; unchanged < masses.start; x = (x + 1) % masses.start) {
            meter.step();
            unchanged = findNeighbours(x) && change(x, solution, e) ? 1 : unchanged + 1;
        }
    }

    private boolean findNeighbours(int x) {
        while (neighbourCount > 0) {
            isNeighbour[neighbours[--neighbourCount]] = false;
        }
        for (int c : kernel.constraintsOn(x)) {
            for (int id : kernel.scope(c)) {
                if (id >= masses.start && !isNeighbour[id]) {
                    isNeighbour[id] = true;
                    neighbours[neighbourCount++] = id;
                }
            }
        }
        return neighbourCount > 0;
    }

    private boolean change(int x, int[] solution, Domains e) {
        int start = solution[x];
        double best = Double.NaN;
        for (int v = 0; v < problem.variables().get(x).size(); v++) {
            box.set(x, v);
            if (v != start && othersHold(x)) {
                double score = score(solution, e);
                if (score > Double.NEGATIVE_INFINITY && Double.isNaN(best)) {
                    box.set(x, start);
                    best = score(solution, e);
                }
                if (score > best + LEAST_GAIN * (1 - best)) {
                    best = score;
                    solution[x] = v;
                }
            }
        }
        box.set(x, solution[x]);
        return solution[x] != start;
    }

    /**
     * The neighbours' terms of log Pr(E ∩ WC). Outside (F) it is an estimate: each coupled parameter varies alone, and
     * ω must stay covered.
     */
    private double score(int[] solution, Domains e) {
        double score = 0;
        for (int i = 0; i < neighbourCount && score > Double.NEGATIVE_INFINITY; i++) {
            int id = neighbours[i];
            score += reduce(id, true)
                    ? Math.log(masses.inside(id, box, e)) + ELSEWHERE * masses.log(id, box)
                    : Double.NEGATIVE_INFINITY;
            if (coupled[id] && !box.contains(id, solution[id])) {
                score = Double.NEGATIVE_INFINITY;
            }
            box.set(id, solution[id]);
        }
        return score;
    }
}
