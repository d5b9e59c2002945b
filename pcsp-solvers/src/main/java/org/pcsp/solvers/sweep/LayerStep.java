package org.pcsp.solvers.sweep;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Probability;
import org.pcsp.solvers.antichain.AutomatonLayer;
import org.pcsp.solvers.antichain.Dominance;
import org.pcsp.solvers.antichain.Successors;
import org.pcsp.solvers.support.ListTable;
import org.pcsp.solvers.support.Pipeline;
import org.pcsp.solvers.tables.TableNetwork;

/** Makes one layer from the most probable states of another, a chunk of states at a time. */
final class LayerStep implements Pipeline.Loop {
    /** In states: a small layer must have work for all threads, and a large one should not pay for that. */
    private static final int SHORTEST_CHUNK = 1 << 5;

    private static final int LONGEST_CHUNK = 1 << 9;

    /** The probability of the states that were expanded, and of those that were not. */
    Probability kept = Probability.ZERO;

    Probability dropped = Probability.ZERO;

    private final Layer layer;
    private final Layer following;
    private final Transition step;
    private final Dominance after;
    private final TableNetwork network;
    private final Pipeline pipeline;
    private final int outcomes;
    private final int length;
    private final long worst;
    private final @Nullable Successors[] finders;
    private final @Nullable Chunk[] chunks;

    /** Successors in the order of their states and outcomes. Each spans the cells between two ends. */
    private static final class Chunk {
        final int[] ends;
        final int[] hashes;
        final Probability[] masses;
        int[] cells = new int[16];
        int count;
        Probability kept = Probability.ZERO;
        Probability dropped = Probability.ZERO;

        Chunk(int most) {
            ends = new int[most + 1];
            hashes = new int[most];
            masses = new Probability[most];
        }
    }

    LayerStep(
            Layer layer,
            int beam,
            Transition step,
            Dominance after,
            Layer following,
            TableNetwork network,
            Pipeline pipeline) {
        this.layer = layer;
        this.step = step;
        this.after = after;
        this.following = following;
        this.network = network;
        this.pipeline = pipeline;
        outcomes = step.outcomes();
        length = Math.max(SHORTEST_CHUNK, Math.min(LONGEST_CHUNK, layer.states.count / 64));
        worst = layer.worstKept(beam);
        finders = new Successors[pipeline.threads];
        chunks = new Chunk[pipeline.window];
    }

    /** Fills the following layer, and {@link Layer#next} unless that is empty. */
    void run() {
        pipeline.run((layer.states.count + length - 1) / length, this);
    }

    @Override
    public void compute(int item, int thread) {
        Successors finder = finders[thread];
        if (finder == null) {
            finder = new Successors(step, after);
            finders[thread] = finder;
        }
        Chunk chunk = chunks[item % chunks.length];
        if (chunk == null) {
            chunk = new Chunk(length * outcomes);
            chunks[item % chunks.length] = chunk;
        }
        int end = Math.min(layer.states.count, (item + 1) * length);
        weigh(chunk, item * length, end);
        finder.restart(chunk.cells);
        long steps = 0;
        for (int state = item * length; state < end; state++) {
            steps += expand(state, finder, chunk, (state - item * length) * outcomes);
            if (steps > 1 << 14) {
                pipeline.run.work(steps);
                steps = 0;
            }
        }
        chunk.cells = finder.cells;
        chunk.count = (end - item * length) * outcomes;
        pipeline.run.work(steps);
    }

    /** Drops the states that are outside the beam. */
    private void weigh(Chunk chunk, int from, int to) {
        Probability inside = Probability.ZERO;
        Probability outside = Probability.ZERO;
        for (int state = from; state < to; state++) {
            if (worst == Layer.ALL || layer.rank(state) <= worst) {
                inside = inside.plus(layer.massOf(state));
            } else {
                outside = outside.plus(layer.massOf(state));
                layer.masses[state] = null;
            }
        }
        chunk.kept = inside;
        chunk.dropped = outside;
    }

    private long expand(int state, Successors finder, Chunk chunk, int first) {
        ListTable states = layer.states;
        Probability mass = layer.masses[state];
        long steps = 0;
        for (int outcome = 0, at = first; outcome < outcomes; outcome++, at++) {
            if (mass != null) {
                steps += finder.add(states.cells, states.start(state), states.end(state), outcome);
                chunk.hashes[at] = ListTable.hash(finder.cells, chunk.ends[at], finder.length);
                chunk.masses[at] = step.observes ? mass.times(network.probability(step.unknown, outcome)) : mass;
            }
            chunk.ends[at + 1] = finder.length;
        }
        return steps;
    }

    @Override
    public void merge(int item) {
        Chunk chunk = Objects.requireNonNull(chunks[item % chunks.length]);
        kept = kept.plus(chunk.kept);
        dropped = dropped.plus(chunk.dropped);
        for (int at = 0; at < chunk.count; at++) {
            int target = AutomatonLayer.FAILS;
            if (chunk.ends[at] < chunk.ends[at + 1]) {
                target = following.states.add(chunk.cells, chunk.ends[at], chunk.ends[at + 1], chunk.hashes[at]);
                following.add(target, chunk.masses[at]);
            }
            if (layer.next.length > 0) {
                layer.next[item * length * outcomes + at] = target;
            }
        }
    }
}
