package org.pcsp.solvers.boxes;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.solvers.tables.PartPolicy;
import org.pcsp.solvers.tables.TableNetwork;

/**
 * Algorithm 3's Env as a tree of splits that threads share. It hands out the leaf with the widest gap, or once it has
 * filled its memory the nearest leaf, which makes the search depth first. Closed subtrees fold into one box.
 */
final class BoxTree {
    private final TableNetwork network;
    private final @Nullable PartPolicy diagram;
    private final long mostBoxes;
    final Box root;
    private long boxes = 1;

    BoxTree(TableNetwork network, @Nullable PartPolicy diagram, long bytes) {
        this.network = network;
        this.diagram = diagram;
        mostBoxes = bytes / (160 + (diagram == null ? 2L : 12L) * network.count());
        root = new Box(null, 0, Probability.ZERO, Probability.ONE, new long[0]);
    }

    /** Takes a leaf and writes its domains in {@code box}. Null if every leaf is closed or taken. */
    synchronized @Nullable Box take(@Nullable Box last, long[] box) {
        Box node = boxes < mostBoxes || last == null ? root : last;
        while (node.parent != null && node.priority == Box.NOTHING_TO_PICK) {
            node = node.parent;
        }
        if (node.priority == Box.NOTHING_TO_PICK) {
            return null;
        }
        while (node.inside != null && node.outside != null) {
            node = node.inside.priority >= node.outside.priority ? node.inside : node.outside;
        }
        node.priority = Box.NOTHING_TO_PICK;
        for (Box up = node.parent; up != null; up = up.parent) {
            up.priority =
                    Math.max(Objects.requireNonNull(up.inside).priority, Objects.requireNonNull(up.outside).priority);
        }
        domainsOf(node, box);
        return node;
    }

    synchronized boolean isClosed() {
        return root.closed;
    }

    private void domainsOf(Box node, long[] box) {
        System.arraycopy(network.possible, 0, box, 0, box.length);
        for (Box at = node; at.parent != null; at = at.parent) {
            box[at.parent.parameter] &= at.values;
        }
    }

    synchronized void close(Box leaf, Probability value, int policy) {
        leaf.close(value, policy);
        update(leaf.parent);
    }

    /** Works out the bounds of a split and of all above it. */
    synchronized void update(@Nullable Box from) {
        for (Box node = from; node != null; node = node.parent) {
            Box inside = Objects.requireNonNull(node.inside);
            Box outside = Objects.requireNonNull(node.outside);
            if (inside.closed && outside.closed) {
                node.close(inside.lower.plus(outside.lower), join(node, inside, outside));
                boxes -= 2;
            } else {
                node.lower = inside.lower.plus(outside.lower);
                node.upper = inside.upper.plus(outside.upper);
                node.priority = Math.max(inside.priority, outside.priority);
            }
        }
    }

    /** Splits a leaf. The caller must hold the lock until it has called {@link #update} or {@link #close} below. */
    void split(Box leaf, int parameter, Box inside, Box outside) {
        leaf.parameter = parameter;
        leaf.inside = inside;
        leaf.outside = outside;
        boxes += 2;
    }

    private int join(Box node, Box inside, Box outside) {
        return diagram == null
                ? PolicyBuilder.OPEN
                : diagram.split(node.parameter, inside.values, inside.policy, outside.policy);
    }

    /** The policy that reaches the root's lower bound, for when no thread is at work. */
    synchronized int policy() {
        Deque<Box> pending = new ArrayDeque<>();
        Deque<Box> splits = new ArrayDeque<>();
        long[] box = new long[network.count()];
        pending.push(root);
        while (!pending.isEmpty()) {
            Box node = pending.pop();
            if (node.inside != null && node.outside != null) {
                splits.push(node);
                pending.push(node.inside);
                pending.push(node.outside);
            } else if (!node.closed && !node.lower.isZero()) {
                domainsOf(node, box);
                node.policy = Objects.requireNonNull(diagram).cover(node.cover, box);
            }
        }
        for (Box node : splits) {
            node.policy = join(node, Objects.requireNonNull(node.inside), Objects.requireNonNull(node.outside));
        }
        return root.policy;
    }
}
