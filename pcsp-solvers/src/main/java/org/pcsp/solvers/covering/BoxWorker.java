package org.pcsp.solvers.covering;

import org.jspecify.annotations.Nullable;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.solvers.Run;

/** One thread's share of box covering: it takes a leaf, and closes it or splits it around a decision's cover. */
final class BoxWorker {
    private final Network network;
    private final BoxTree tree;
    private final Techniques techniques;
    private final @Nullable Diagram diagram;
    private final Domains domains;
    private final CoverSearch search;
    private final Block block;
    private final double blockWorlds;
    private final long[] box;
    private final boolean consistent;
    private final int rootMark;
    private @Nullable Box last;

    BoxWorker(Network network, BoxTree tree, Techniques techniques, @Nullable Diagram diagram, Run run, long bytes) {
        this.network = network;
        this.tree = tree;
        this.techniques = techniques;
        this.diagram = diagram;
        domains = new Domains(network, run);
        search = new CoverSearch(network, domains);
        block = new Block(network, domains, diagram, techniques);
        box = new long[network.count()];
        // A word of worlds may stand in one list for each variable, and in one table for each of its values.
        double bytesPerWorld = diagram == null ? 1 : 5;
        for (int variable = 0; variable < network.variables; variable++) {
            bytesPerWorld += (24 + 8 * network.size(variable)) / 32.0;
        }
        blockWorlds = techniques.blocks() ? Math.min(Block.MOST_WORLDS, (double) bytes / bytesPerWorld) : 0;
        domains.touchAll();
        consistent = domains.propagate();
        rootMark = domains.mark();
    }

    void advance(long steps) {
        long end = domains.work() + steps;
        while (domains.work() < end && !tree.isClosed()) {
            Box leaf = tree.take(last, box);
            if (leaf == null) {
                domains.flush();
                Thread.yield();
            } else {
                last = leaf;
                expand(leaf);
            }
        }
        if (!tree.isClosed()) {
            domains.flush();
        }
    }

    private void expand(Box leaf) {
        domains.undo(rootMark);
        domains.spend(16 + network.count());
        boolean alive = consistent;
        for (int parameter = network.variables; alive && parameter < box.length; parameter++) {
            alive = domains.keep(parameter, box[parameter]);
        }
        if (!alive || !domains.propagate()) {
            tree.close(leaf, Probability.ZERO, PolicyBuilder.BAD);
            return;
        }
        Box rest = withoutBadValues(leaf);
        if (network.worlds(box) <= blockWorlds && block.arrange()) {
            double share = block.solve();
            tree.close(rest, network.mass(box).times(share), block.policy());
            return;
        }
        long[] cover = rest.lower.isZero() ? search.find(rest.cover) : rest.cover.clone();
        if (cover == null) {
            tree.close(rest, Probability.ZERO, PolicyBuilder.BAD);
            return;
        }
        search.improve(cover, techniques.improve());
        int parameter = leastCovered(cover);
        if (parameter < 0) {
            tree.close(rest, network.mass(box), diagram == null ? PolicyBuilder.OPEN : diagram.decide(cover));
        } else {
            long values = box[parameter];
            Box inside = child(rest, parameter, cover[parameter], network.mass(cover), cover);
            tree.split(
                    rest, parameter, inside, child(rest, parameter, values & ~inside.values, Probability.ZERO, cover));
        }
    }

    /** Splits off the values that propagation removed, and returns the leaf that is left, still taken. */
    private Box withoutBadValues(Box leaf) {
        Box rest = leaf;
        for (int parameter = network.variables; parameter < box.length; parameter++) {
            long lost = box[parameter] & ~domains.words[parameter];
            if (lost != 0) {
                Box bad = child(rest, parameter, lost, Probability.ZERO, rest.cover);
                bad.close(Probability.ZERO, PolicyBuilder.BAD);
                Box kept = child(rest, parameter, domains.words[parameter], rest.lower, rest.cover);
                kept.priority = Box.NOTHING_TO_PICK;
                tree.split(rest, parameter, kept, bad);
                rest = kept;
                domains.spend(network.count());
            }
        }
        last = rest;
        return rest;
    }

    /** Also narrows the worker's box to the child. */
    private Box child(Box parent, int parameter, long values, Probability lower, long[] cover) {
        box[parameter] = values;
        return new Box(parent, values, lower, network.mass(box), cover);
    }

    private int leastCovered(long[] cover) {
        int best = -1;
        double bestLoss = -1;
        for (int parameter = network.variables; parameter < box.length; parameter++) {
            if (cover[parameter] != box[parameter]) {
                double loss = network.mass(parameter, box[parameter] & ~cover[parameter])
                        / network.mass(parameter, box[parameter]);
                if (loss > bestLoss) {
                    best = parameter;
                    bestLoss = loss;
                }
            }
        }
        return best;
    }
}
