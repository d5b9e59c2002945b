package org.pcsp.solvers.sampling;

import java.util.SplittableRandom;
import org.pcsp.model.Parameter;
import org.pcsp.model.Problem;
import org.pcsp.model.World;
import org.pcsp.solvers.Run;

/** Estimates P_Cons by deciding sampled worlds. A world that is left undecided counts against both ends. */
final class ConsistencySampling {
    private static final long FIRST_NODES = 1000;

    /** Undecided worlds widen the interval by their share, so the search gets more nodes while that is above this. */
    private static final double UNDECIDED_SHARE = 0.002;

    private ConsistencySampling() {}

    static void run(Run run, long mostWorlds) {
        Problem problem = run.problem();
        SplittableRandom random = new SplittableRandom(run.budget().seed());
        Problem flat = Flattening.of(run);
        int[] sources = new int[flat.parameters().size()];
        for (Parameter parameter : flat.parameters()) {
            sources[parameter.index()] =
                    problem.unknown(parameter.name()).orElseThrow().index();
        }
        WorldSampler sampler = new WorldSampler(problem, random.split());
        WorldSearch search = new WorldSearch(flat, run, random);
        ConfidenceSequence sequence = new ConfidenceSequence();
        int[] world = new int[sources.length];
        long mostNodes = FIRST_NODES;
        long undecided = 0;
        try {
            for (long nextReport = 1; sequence.draws() < mostWorlds; ) {
                World drawn = sampler.next(null);
                for (int index = 0; index < world.length; index++) {
                    world[index] = drawn.position(sources[index]);
                }
                WorldSearch.Finding finding = search.decide(world, mostNodes);
                sequence.add(finding == WorldSearch.Finding.GOOD ? 1 : 0, finding == WorldSearch.Finding.BAD ? 0 : 1);
                if (finding == WorldSearch.Finding.UNDECIDED
                        && (double) ++undecided > UNDECIDED_SHARE * (double) sequence.draws()) {
                    mostNodes += mostNodes / 8;
                }
                if (sequence.draws() >= nextReport) {
                    run.estimate(sequence.estimate());
                    nextReport += 1 + nextReport / 16;
                }
            }
        } finally {
            if (sequence.draws() > 0) {
                run.estimate(sequence.estimate());
            }
        }
    }
}
