package org.pcsp.solvers.boxes;

import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.support.Meter;
import org.pcsp.solvers.tables.PartPolicy;
import org.pcsp.solvers.tables.TableNetwork;

/** One thread's share of box covering: it takes a leaf, and closes it or extracts a decision's cover from it. */
final class BoxWorker {
    private final TableNetwork network;
    private final BoxTree tree;
    private final BoxOptions options;
    private final @Nullable PartPolicy diagram;
    private final WordDomains domains;
    private final Meter meter;
    private final CoverSearch search;
    private final @Nullable DecisionPool pool;
    private final Block block;
    private final double blockWorlds;
    private final long[] box;
    private final long[] splits;
    private final boolean consistent;
    private final int rootMark;
    private @Nullable Box last;
    /** The steps spent on looking in the pool, less those spent on searching for decisions. */
    private long searchCredit;

    BoxWorker(
            TableNetwork network, BoxTree tree, BoxOptions options, @Nullable PartPolicy diagram, Run run, long bytes) {
        this.network = network;
        this.tree = tree;
        this.options = options;
        this.diagram = diagram;
        domains = new WordDomains(network, run);
        meter = domains.meter;
        search = new CoverSearch(network, domains);
        pool = options.reuse() ? DecisionPool.of(network, bytes / 2) : null;
        block = new Block(network, domains, diagram, pool, options.improve());
        box = new long[network.count()];
        splits = new long[network.count()];
        // A word of worlds may stand in one list for each variable, and in one table for each of its values.
        double bytesPerWorld = diagram == null ? 1 : 5;
        for (int variable = 0; variable < network.variables; variable++) {
            bytesPerWorld += (24 + 8 * network.size(variable)) / 32.0;
        }
        blockWorlds = options.blocks() ? Math.min(TableNetwork.FEW_WORLDS, bytes / 2.0 / bytesPerWorld) : 0;
        domains.touchAll();
        consistent = domains.propagate();
        rootMark = domains.mark();
    }

    /** Works until the run's count reaches {@code end}, so that all threads finish together. */
    void advance(long end) {
        while (meter.owner().work() + meter.unreported() < end && !tree.isClosed()) {
            Box leaf = tree.take(last, box);
            if (leaf == null) {
                meter.flush();
                LockSupport.parkNanos(50_000);
            } else {
                last = leaf;
                expand(leaf);
            }
        }
        if (tree.isClosed()) {
            meter.close();
        } else {
            meter.flush();
        }
    }

    private void expand(Box leaf) {
        meter.tick(16 + network.count() / 4);
        long start = meter.total();
        int known = pool == null || network.worlds(box) <= blockWorlds ? -1 : pool.best(box, meter);
        searchCredit += meter.total() - start;
        // An open leaf keeps its own cover unless the pool has a better one, so that its lower bound never falls.
        if (pool != null && known >= 0 && share(pool.covers[known]) >= share(leaf.cover)) {
            if (searchCredit < 0) {
                extract(leaf, pool.covers[known], pool.policies[known]);
            } else {
                search(leaf, pool.covers[known]);
            }
        } else {
            search(leaf, leaf.cover);
        }
    }

    /** Closes a leaf that is bad or small, and otherwise extracts a cover that is at least as good as the hint. */
    private void search(Box leaf, long[] hint) {
        long start = meter.total();
        domains.undo(rootMark);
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
            tree.close(rest, rest.upper.times(share), block.policy());
            return;
        }
        long[] cover = within(hint);
        cover = cover == null ? search.find(hint) : cover;
        if (cover == null) {
            tree.close(rest, Probability.ZERO, PolicyBuilder.BAD);
            return;
        }
        search.improve(cover, options.improve());
        int node = diagram == null ? PolicyBuilder.OPEN : diagram.decide(cover);
        int change = Arrays.mismatch(cover, hint);
        if (pool != null && change >= 0 && change < network.variables) {
            pool.add(cover, node);
        }
        searchCredit = Math.min(searchCredit, 0) - (meter.total() - start);
        extract(rest, cover, node);
    }

    /** The part of a cover that lies in the box, or null. */
    private long @Nullable [] within(long[] cover) {
        if (cover.length == 0) {
            return null;
        }
        long[] part = cover.clone();
        for (int parameter = network.variables; parameter < box.length; parameter++) {
            part[parameter] &= box[parameter];
            if (part[parameter] == 0) {
                return null;
            }
        }
        return part;
    }

    /** The logarithm of the share of the box that a cover holds. */
    private double share(long[] cover) {
        double log = cover.length == 0 ? Double.NEGATIVE_INFINITY : 0;
        for (int parameter = network.variables; parameter < cover.length; parameter++) {
            if ((box[parameter] & ~cover[parameter]) != 0) {
                log += Math.log(network.share(parameter, cover[parameter], box));
            }
        }
        return log;
    }

    /** Splits off the values that propagation removed, and returns the leaf that is left, still taken. */
    private Box withoutBadValues(Box leaf) {
        Box rest = leaf;
        for (int parameter = network.variables; parameter < box.length; parameter++) {
            long values = domains.words[parameter];
            if (values != box[parameter]) {
                Probability upper = rest.upper.times(network.share(parameter, values, box));
                Box kept = new Box(rest, values, rest.lower, upper, rest.cover);
                Box bad = new Box(rest, box[parameter] & ~values, Probability.ZERO, Probability.ZERO, rest.cover);
                kept.priority = Box.NOTHING_TO_PICK;
                synchronized (tree) {
                    tree.split(rest, parameter, kept, bad);
                    tree.close(bad, Probability.ZERO, PolicyBuilder.BAD);
                }
                box[parameter] = values;
                rest = kept;
                meter.tick(16);
            }
        }
        last = rest;
        return rest;
    }

    /** DEC of a leaf by a cover, the greatest loss first. It ends early at a box that is small enough for a block. */
    private void extract(Box leaf, long[] cover, int policy) {
        int count = 0;
        Probability covered = leaf.upper;
        for (int parameter = network.variables; parameter < box.length; parameter++) {
            if ((box[parameter] & ~cover[parameter]) != 0) {
                double kept = network.share(parameter, cover[parameter], box);
                covered = covered.times(kept);
                splits[count++] = (long) Float.floatToIntBits((float) kept) << 32 | parameter;
            }
        }
        Arrays.sort(splits, 0, count);
        double worlds = network.worlds(box);
        Box rest = leaf;
        int done = 0;
        synchronized (tree) {
            while (done < count && (done == 0 || worlds > blockWorlds)) {
                int parameter = (int) splits[done++];
                long in = box[parameter] & cover[parameter];
                long out = box[parameter] & ~in;
                Box inside = new Box(rest, in, covered, rest.upper.times(network.share(parameter, in, box)), cover);
                Probability lost = rest.upper.times(network.share(parameter, out, box));
                tree.split(rest, parameter, inside, new Box(rest, out, Probability.ZERO, lost, cover));
                worlds = worlds / Long.bitCount(box[parameter]) * Long.bitCount(in);
                rest = inside;
            }
            if (done == count) {
                rest.close(covered, policy);
            }
            tree.update(rest.parent);
        }
        meter.tick(8L * done);
    }
}
