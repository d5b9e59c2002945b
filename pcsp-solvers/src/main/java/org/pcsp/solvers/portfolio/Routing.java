package org.pcsp.solvers.portfolio;

import static org.pcsp.solvers.portfolio.Kind.ANY;
import static org.pcsp.solvers.portfolio.Kind.EARLY_DECISIONS;
import static org.pcsp.solvers.portfolio.Kind.EXPRESSIONS;
import static org.pcsp.solvers.portfolio.Kind.MANY_WORLDS;
import static org.pcsp.solvers.portfolio.Kind.NETWORKS_OR_STAGES;
import static org.pcsp.solvers.portfolio.Kind.NOT_WEIGHTED;
import static org.pcsp.solvers.portfolio.Kind.TABLES;
import static org.pcsp.solvers.portfolio.Kind.VALUE_OR_FIRST;
import static org.pcsp.solvers.portfolio.Kind.VAST_WORLDS;
import static org.pcsp.solvers.portfolio.Row.BESIDE;
import static org.pcsp.solvers.portfolio.Row.EVERY_TIER;
import static org.pcsp.solvers.portfolio.Row.LAST_RESORT;

import java.util.List;
import java.util.Map;
import org.pcsp.solvers.andor.AndOrSearch;
import org.pcsp.solvers.bdd.BddCompilation;
import org.pcsp.solvers.bitparallel.BitParallel;
import org.pcsp.solvers.boxes.BoxCovering;
import org.pcsp.solvers.counting.ProjectedCounting;
import org.pcsp.solvers.dynamic.DynamicProgramming;
import org.pcsp.solvers.elimination.BucketElimination;
import org.pcsp.solvers.elimination.MiniBucketElimination;
import org.pcsp.solvers.elimination.search.MiniBucketSearch;
import org.pcsp.solvers.enumeration.Enumeration;
import org.pcsp.solvers.expansion.CounterexampleExpansion;
import org.pcsp.solvers.generalisation.MintermGeneralisation;
import org.pcsp.solvers.lcg.LazyClauses;
import org.pcsp.solvers.sampling.Sampling;
import org.pcsp.solvers.sweep.FrontierSweep;
import org.pcsp.solvers.wcsp.BranchAndBound;

/** The routing table: every built-in method, and when {@code auto} runs it. A new method needs only a row here. */
final class Routing {
    /** A few milliseconds of most methods' steps. */
    private static final long TURN = 1 << 18;

    private static final boolean THREADS = true;
    private static final boolean ONE_THREAD = false;

    private Routing() {}

    /**
     * @param settings the options of {@code and-or}
     * @param alone whether each method is meant to run by itself, and so should not leave a problem to a faster one
     */
    static List<Row> table(Map<String, String> settings, boolean alone) {
        BoxCovering boxes = new BoxCovering(settings);
        return List.of(
                // tier, method, kind of problem, work in a turn, turns of head start, threads
                new Row(EVERY_TIER, new DynamicProgramming(), EXPRESSIONS, 48 * TURN, 2, ONE_THREAD),
                new Row(1, new LazyClauses(), ANY, 16 * TURN, 8, ONE_THREAD),
                new Row(1, new BranchAndBound(), ANY, 1 << 9, 0, THREADS),
                new Row(2, new FrontierSweep(settings, boxes, alone), MANY_WORLDS, 4 * TURN, 0, THREADS),
                new Row(2, new ProjectedCounting(), VAST_WORLDS, 4 * TURN, 0, ONE_THREAD),
                new Row(2, boxes, TABLES, TURN, -2, THREADS),
                new Row(3, new MiniBucketElimination(), ANY, 4 * TURN, 8, ONE_THREAD),
                new Row(3, new BucketElimination(), NETWORKS_OR_STAGES, 2 * TURN, 0, ONE_THREAD),
                new Row(3, new MiniBucketSearch(), EARLY_DECISIONS, 2 * TURN, 60, THREADS),
                new Row(3, new AndOrSearch(), ANY, TURN, 0, THREADS),
                new Row(3, new BddCompilation(), VALUE_OR_FIRST, 6 * TURN, 0, ONE_THREAD),
                new Row(3, new BitParallel(), VALUE_OR_FIRST, 256 * TURN, 0, ONE_THREAD),
                new Row(3, new CounterexampleExpansion(), ANY, 4 * TURN, 0, ONE_THREAD),
                new Row(3, new MintermGeneralisation(), VALUE_OR_FIRST, 24 * TURN, 0, ONE_THREAD),
                new Row(LAST_RESORT, new Enumeration(), ANY, TURN, 0, ONE_THREAD),
                new Row(BESIDE, new Sampling(), NOT_WEIGHTED, 1 << 11, -64, ONE_THREAD));
    }
}
