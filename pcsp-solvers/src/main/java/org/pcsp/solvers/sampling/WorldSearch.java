package org.pcsp.solvers.sampling;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.pcsp.model.Problem;
import org.pcsp.model.Unknown;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.kernel.Kernel;

/**
 * Decides whether some decision covers a world, for one world after another. It maintains arc consistency, with
 * weighted degrees and restarts. It also keeps a whole guess, branches only on the variables of constraints that the
 * guess violates, and ends as soon as there are none.
 */
final class WorldSearch {
    enum Finding {
        GOOD,
        BAD,
        UNDECIDED
    }

    private static final int FIRST_FAILURES = 8;
    private static final int MOST_VALUES_TRIED = 8;

    private final Problem problem;
    private final Run run;
    private final SplittableRandom random;
    private final Kernel kernel;
    private final Guess guess;
    private final List<Matching> matchings = new ArrayList<>();
    private final boolean consistent;
    private final double[] weights;
    /** The ids and positions of the open branches. */
    private final int[] branches;
    /** The first guess: 0 where it is a value, as in an empty flow. */
    private final int[] start;

    private long nodes;

    /** The problem has no definitions. */
    WorldSearch(Problem problem, Run run, SplittableRandom random) {
        this.problem = problem;
        this.run = run;
        this.random = random;
        int unknowns = problem.unknowns().size();
        kernel = new Kernel(problem, problem.constraints(), Kernel.Level.ARC_CONSISTENCY, run);
        guess = new Guess(kernel, problem.constraints(), unknowns);
        for (List<Unknown> clique : Cliques.of(problem, run)) {
            matchings.add(new Matching(clique));
        }
        consistent = kernel.propagate();
        weights = new double[unknowns];
        branches = new int[2 * unknowns];
        start = new int[unknowns];
        for (Unknown unknown : problem.unknowns()) {
            start[unknown.id()] = Math.max(0, unknown.domain().indexOf(0L));
        }
    }

    /** The world has a position for each parameter. The search gives up after about so many nodes. */
    Finding decide(int[] world, long mostNodes) {
        nodes = 0;
        kernel.push();
        boolean possible = consistent;
        for (int index = 0; index < world.length && possible; index++) {
            possible = kernel.assign(problem.parameters().get(index).id(), world[index]);
        }
        run.work(1L + kernel.constraints());
        Finding finding = possible && kernel.propagate() ? Finding.UNDECIDED : Finding.BAD;
        for (int id = 0; id < weights.length; id++) {
            weights[id] = kernel.constraintsOn(id).length;
        }
        for (long failures = FIRST_FAILURES;
                finding == Finding.UNDECIDED && nodes < mostNodes;
                failures += failures / 2) {
            for (int id = 0; id < weights.length; id++) {
                guess.approach(id, start[id]);
            }
            finding = search(failures);
            while (kernel.depth() > 1) {
                kernel.pop();
            }
        }
        kernel.pop();
        return finding;
    }

    /** Branches on "this value" and then "any other", until so many failures. */
    private Finding search(long mostFailures) {
        boolean alive = matches();
        for (long failures = 0; ; ) {
            int open = kernel.depth() - 1;
            if (alive && failures >= mostFailures) {
                return Finding.UNDECIDED;
            }
            if (alive) {
                BitSet violated = guess.violated();
                if (violated.isEmpty()) {
                    return Finding.GOOD;
                }
                int id = variable(violated);
                branches[2 * open] = id;
                branches[2 * open + 1] = value(id);
                kernel.push();
                int mark = kernel.mark();
                alive = kernel.assign(id, branches[2 * open + 1]) && propagate(mark);
            } else if (open == 0) {
                return Finding.BAD;
            } else {
                failures++;
                kernel.pop();
                int mark = kernel.mark();
                alive = kernel.remove(branches[2 * open - 2], branches[2 * open - 1]) && propagate(mark);
            }
        }
    }

    private boolean propagate(int mark) {
        nodes++;
        boolean alive = kernel.propagate();
        run.work(8L * (kernel.mark() - mark));
        if (!alive) {
            for (int id : kernel.failed() < 0 ? new int[0] : kernel.scope(kernel.failed())) {
                weights[id]++;
            }
            return false;
        }
        for (int place = mark; place < kernel.mark(); place++) {
            guess.approach(kernel.changed(place), guess.position(kernel.changed(place)));
        }
        return matches();
    }

    private boolean matches() {
        for (Matching matching : matchings) {
            run.work(matching.size());
            if (!matching.repair(kernel, guess)) {
                return false;
            }
        }
        return true;
    }

    /** Propagation has checked the constraints without an open variable, so a violated one has some. */
    private int variable(BitSet violated) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int c = violated.nextSetBit(0); c >= 0; c = violated.nextSetBit(c + 1)) {
            for (int id : kernel.scope(c)) {
                if (kernel.size(id) > 1) {
                    double score = kernel.size(id) / (weights[id] + random.nextDouble());
                    if (score < least) {
                        least = score;
                        best = id;
                    }
                }
            }
        }
        return best;
    }

    private int value(int id) {
        int best = guess.position(id);
        if (kernel.size(id) <= MOST_VALUES_TRIED) {
            double least = Double.POSITIVE_INFINITY;
            for (int position = kernel.first(id); position >= 0; position = kernel.next(id, position)) {
                double conflicts = guess.conflicts(id, position) + random.nextDouble();
                if (conflicts < least) {
                    least = conflicts;
                    best = position;
                }
            }
        }
        return best;
    }
}
