package org.pcsp.solvers.sweep;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.antichain.Dominance;
import org.pcsp.solvers.support.Pipeline;
import org.pcsp.solvers.tables.PartPolicy;
import org.pcsp.solvers.tables.PartSearch;
import org.pcsp.solvers.tables.TableNetwork;

/**
 * Counts the good worlds of a long and narrow network in one pass along a line. All that the past leaves to the future
 * is the set of frontier tuples that it allows, so pasts with the same set merge. A pass keeps the most probable sets
 * only, which gives bounds, and the next pass keeps more, until one drops nothing or the memory is used up.
 */
final class BeamSweep implements PartSearch {
    private static final int FIRST_BEAM = 1 << 9;
    private static final int BEAM_GROWTH = 8;

    /** Below this, starting a thread costs more than the slice. */
    private static final long WORTH_SHARING = 1 << 14;

    /** About how many states the next pass keeps at a cut. */
    int beam = FIRST_BEAM;

    private final TableNetwork network;
    private final LinearOrder line;
    private final boolean dominance;
    private final @Nullable PartPolicy diagram;
    private final Run run;
    private final Pipeline pipeline;
    private final long bytes;
    private final int[] values;
    private final List<Transition> steps = new ArrayList<>();
    /** From the last cut backward. */
    private final List<Dominance> ranks = new ArrayList<>();
    /** The pass so far if a policy is wanted, else its last layer alone. */
    private final List<Layer> layers = new ArrayList<>();

    /** The cells of a layer that is done with, for the next to use. */
    private int[] spareCells = {};

    private long fixedBytes;
    private long passBytes;
    private int cut;
    private Probability dropped = Probability.ZERO;
    private Probability lower = Probability.ZERO;
    private Probability upper = Probability.ONE;
    private int policy = PolicyBuilder.OPEN;
    private boolean closed;
    private boolean spent;

    BeamSweep(
            TableNetwork network,
            LinearOrder line,
            boolean dominance,
            @Nullable PartPolicy diagram,
            Run run,
            long bytes) {
        this.network = network;
        this.line = line;
        this.dominance = dominance;
        this.diagram = diagram;
        this.run = run;
        this.bytes = bytes;
        pipeline = new Pipeline(run);
        values = new int[network.count()];
        layers.add(Layer.first());
    }

    @Override
    public void advance(long slice) {
        long end = run.work() + slice;
        if (slice < WORTH_SHARING || pipeline.threads == 1) {
            sweep(end);
        } else {
            pipeline.withHelpers(() -> sweep(end));
        }
    }

    private void sweep(long end) {
        while (!closed && !spent && run.work() < end) {
            if (steps.size() < network.count()) {
                addStep();
            } else if (ranks.size() < steps.size()) {
                addRanks();
            } else if (cut < steps.size()) {
                addLayer();
            } else {
                endPass();
            }
            spent |= fixedBytes + passBytes > bytes;
        }
        if (spent || closed) {
            steps.clear();
            ranks.clear();
            layers.clear();
            spareCells = new int[0];
        }
        if (spent && !closed) {
            throw run.stop("memory");
        }
    }

    private void addStep() {
        Transition last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
        int[] before = last == null ? new int[0] : last.after;
        Transition step = new Transition(
                network, line, steps.size(), before, last == null ? new int[1] : last.tuplesAfter, values);
        steps.add(step);
        fixedBytes += 4L * (step.next.length + step.tuplesAfter.length);
        run.work(1 + 2L * step.next.length);
    }

    private void addRanks() {
        int at = steps.size() - ranks.size();
        Dominance added = at == steps.size() || !dominance
                ? Dominance.none(steps.get(at - 1).tuplesAfter.length)
                : Dominance.before(steps.get(at), ranks.get(ranks.size() - 1), pipeline, bytes - fixedBytes);
        if (added == null) {
            spent = true;
        } else {
            ranks.add(added);
            fixedBytes += added.bytes();
        }
    }

    private void addLayer() {
        Layer last = layers.get(layers.size() - 1);
        Transition step = steps.get(cut);
        Layer layer = new Layer();
        if (diagram == null) {
            layer.states.cells = spareCells;
        } else {
            last.next = new int[last.states.count * step.outcomes()];
        }
        LayerStep expansion =
                new LayerStep(last, beam, step, ranks.get(steps.size() - 1 - cut), layer, network, pipeline);
        expansion.run();
        cut++;
        dropped = dropped.plus(expansion.dropped);
        upper = upper.min(expansion.kept.plus(dropped));
        if (diagram == null) {
            spareCells = last.states.cells;
            layers.clear();
            passBytes = 0;
        }
        layers.add(layer);
        // Twice over, for the layer that is made from it.
        passBytes += 2 * layer.bytes();
    }

    private void endPass() {
        // The last cut has an empty frontier, and so one state at most.
        Probability reached = layers.get(layers.size() - 1).massOf(0);
        upper = upper.min(reached.plus(dropped));
        if (reached.compareTo(lower) > 0 || dropped.isZero()) {
            if (diagram != null) {
                policy = SweepPolicy.of(
                        network, diagram, steps, layers, run, run.budget().memory() / 2);
            }
            lower = reached;
            upper = upper.max(lower);
        }
        closed = dropped.isZero();
        beam = (int) Math.min(1 << 28, (long) beam * BEAM_GROWTH);
        cut = 0;
        dropped = Probability.ZERO;
        passBytes = 0;
        layers.clear();
        layers.add(Layer.first());
    }

    @Override
    public boolean isClosed() {
        return closed;
    }

    @Override
    public Probability lower() {
        return lower;
    }

    @Override
    public Probability upper() {
        return upper;
    }

    @Override
    public int policy() {
        return policy;
    }
}
