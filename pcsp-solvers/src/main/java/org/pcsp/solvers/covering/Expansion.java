package org.pcsp.solvers.covering;

import java.util.function.IntConsumer;
import org.pcsp.solvers.Run;

/** The successors of a run of a layer's states, computed in one chunk for each thread. */
final class Expansion implements IntConsumer {
    private final Layer layer;
    private final Run run;
    private final int chunk;
    private final int outcomes;
    private final Successors[] successors;
    private final int[][] ends;
    private final int[][] hashes;
    private int first;

    Expansion(Layer layer, Step step, Dominance after, Run run, int threads, int chunk) {
        this.layer = layer;
        this.run = run;
        this.chunk = chunk;
        outcomes = step.outcomes();
        successors = new Successors[threads];
        ends = new int[threads][];
        hashes = new int[threads][];
        for (int thread = 0; thread < threads; thread++) {
            successors[thread] = new Successors(step, after);
            ends[thread] = new int[chunk * outcomes + 1];
            hashes[thread] = new int[chunk * outcomes];
        }
    }

    void expand(int firstState) {
        first = firstState;
        Crew.share(run, successors.length, this);
    }

    @Override
    public void accept(int thread) {
        Successors own = successors[thread];
        Lists states = layer.states;
        own.clear();
        int start = first + thread * chunk;
        long steps = 0;
        for (int state = start, at = 0; state < Math.min(states.count, start + chunk); state++) {
            for (int outcome = 0; outcome < outcomes; outcome++, at++) {
                if (layer.masses[state] != null) {
                    steps += own.add(states.cells, states.start(state), states.end(state), outcome);
                }
                ends[thread][at + 1] = own.length;
                hashes[thread][at] = Lists.hash(own.cells, ends[thread][at], own.length);
            }
            if (steps > 1 << 14) {
                run.work(steps);
                steps = 0;
            }
        }
        run.work(steps);
    }

    /** The number of a state's successor among {@code known}, or {@link Step#DEAD} if it is empty. */
    int merge(int state, int outcome, Lists known) {
        int thread = (state - first) / chunk;
        int at = (state - first) % chunk * outcomes + outcome;
        int from = ends[thread][at];
        int to = ends[thread][at + 1];
        return from == to ? Step.DEAD : known.add(successors[thread].cells, from, to, hashes[thread][at]);
    }
}
