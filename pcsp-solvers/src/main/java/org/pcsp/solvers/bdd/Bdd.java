package org.pcsp.solvers.bdd;

import java.util.Arrays;
import org.pcsp.solvers.support.Meter;

/**
 * Reduced ordered binary decision diagrams, in a fixed order. A function is an edge: twice a node's number, plus 1 if it
 * is negated. High edges are never negated, node 0 is the constant, and a node comes after its children.
 */
final class Bdd {
    static final int TRUE = 0;
    static final int FALSE = 1;

    /** A node with its share of the hash chains and the memo, while the arrays are being doubled. */
    private static final int NODE_BYTES = 80;

    /** Growing the arrays any further would hold up a stop. */
    private static final int MOST_NODES = 1 << 23;

    /** Past this many nodes a step mostly waits for memory, and takes about three times as long. */
    private static final int CACHED_NODES = 1 << 19;

    private static final int FIRST_COLLECTION = 250_000;
    private static final int MOST_MEMO = 1 << 20;

    private static final int LEVEL = 0;
    private static final int LOW = 1;
    private static final int HIGH = 2;
    private static final int NEXT = 3;

    final Meter meter;

    private final int mostNodes;

    /** Four cells for each node. */
    private int[] nodes = new int[4 * 256];

    /** The first node of each hash chain. */
    private int[] heads = new int[256];

    private int[] memo = new int[3 * 256];
    private int size = 1;
    private int nextCollection;

    /** The constant is on the level after the last. An operation that outgrows the bytes stops the run. */
    Bdd(int levels, long bytes, Meter meter) {
        this.meter = meter;
        mostNodes = (int) Math.min(MOST_NODES, bytes / NODE_BYTES);
        nextCollection = Math.min(FIRST_COLLECTION, mostNodes / 2);
        nodes[LEVEL] = levels;
    }

    int level(int edge) {
        return nodes[4 * (edge >> 1) + LEVEL];
    }

    int low(int edge) {
        return nodes[4 * (edge >> 1) + LOW] ^ (edge & 1);
    }

    int high(int edge) {
        return nodes[4 * (edge >> 1) + HIGH] ^ (edge & 1);
    }

    /** One more than the largest edge. */
    int edges() {
        return 2 * size;
    }

    int node(int level, int low, int high) {
        if (low == high) {
            return low;
        }
        int negated = high & 1;
        return find(level, low ^ negated, high ^ negated) * 2 + negated;
    }

    int or(int f, int g) {
        return and(f ^ 1, g ^ 1) ^ 1;
    }

    int and(int f, int g) {
        if (f > g) {
            return and(g, f);
        }
        if (f == TRUE || f == g) {
            return g;
        }
        if (f == FALSE || f == (g ^ 1)) {
            return FALSE;
        }
        int slot = slot(f, g);
        if (memo[slot] == f && memo[slot + 1] == g) {
            return memo[slot + 2];
        }
        meter.tick(size < CACHED_NODES ? 8 : 24);
        int top = Math.min(level(f), level(g));
        boolean splitsF = level(f) == top;
        boolean splitsG = level(g) == top;
        int low = and(splitsF ? low(f) : f, splitsG ? low(g) : g);
        int high = and(splitsF ? high(f) : f, splitsG ? high(g) : g);
        return remember(f, g, node(top, low, high));
    }

    /** Whether some values on the marked levels satisfy f. The marks must be the same in every call. */
    int exists(int f, boolean[] marked) {
        if (f <= FALSE) {
            return f;
        }
        int slot = slot(f, -1);
        if (memo[slot] == f && memo[slot + 1] == -1) {
            return memo[slot + 2];
        }
        meter.tick(size < CACHED_NODES ? 8 : 24);
        int low = exists(low(f), marked);
        int high = exists(high(f), marked);
        return remember(f, -1, marked[level(f)] ? or(low, high) : node(level(f), low, high));
    }

    /** If the nodes have grown many, keeps only those that the roots reach. It renumbers the roots in place. */
    void collect(int[] roots) {
        if (size < nextCollection) {
            return;
        }
        // Not 0 for a node that is reached, and then the node's new edge.
        int[] moved = new int[size];
        for (int root : roots) {
            moved[root >> 1] = 1;
        }
        for (int node = size - 1; node > 0; node--) {
            moved[low(2 * node) >> 1] |= moved[node];
            moved[high(2 * node) >> 1] |= moved[node];
        }
        Arrays.fill(heads, 0);
        Arrays.fill(memo, 0);
        moved[0] = TRUE;
        size = 1;
        for (int node = 1; node < moved.length; node++) {
            meter.tick(1);
            if (moved[node] != 0) {
                int low = low(2 * node);
                moved[node] = node(level(2 * node), moved[low >> 1] ^ (low & 1), moved[high(2 * node) >> 1]);
            }
        }
        for (int at = 0; at < roots.length; at++) {
            roots[at] = moved[roots[at] >> 1] ^ (roots[at] & 1);
        }
        if (size > 0.8 * mostNodes) {
            throw meter.owner().stop("memory");
        }
        nextCollection = Math.min(Math.max(FIRST_COLLECTION, 3 * size), (size + mostNodes) / 2);
    }

    private int find(int level, int low, int high) {
        for (int node = heads[chain(level, low, high)]; node != 0; node = nodes[4 * node + NEXT]) {
            if (nodes[4 * node + LOW] == low && nodes[4 * node + HIGH] == high && nodes[4 * node + LEVEL] == level) {
                return node;
            }
        }
        if (size >= mostNodes) {
            throw meter.owner().stop("memory");
        }
        if (size == heads.length) {
            nodes = Arrays.copyOf(nodes, 8 * size);
            heads = new int[2 * size];
            memo = size <= MOST_MEMO ? new int[3 * size] : memo;
            for (int node = 1; node < size; node++) {
                meter.tick(1);
                link(node);
            }
        }
        nodes[4 * size + LEVEL] = level;
        nodes[4 * size + LOW] = low;
        nodes[4 * size + HIGH] = high;
        link(size);
        return size++;
    }

    private void link(int node) {
        int chain = chain(level(2 * node), low(2 * node), high(2 * node));
        nodes[4 * node + NEXT] = heads[chain];
        heads[chain] = node;
    }

    private int chain(int level, int low, int high) {
        return (hash(low, high) + level) & (heads.length - 1);
    }

    private int slot(int f, int g) {
        return 3 * (hash(f, g) & (memo.length / 3 - 1));
    }

    private static int hash(int a, int b) {
        return (int) ((a * 0x9E3779B97F4A7C15L + b * 0xC2B2AE3D27D4EB4FL) >>> 33);
    }

    private int remember(int f, int g, int result) {
        int slot = slot(f, g);
        memo[slot] = f;
        memo[slot + 1] = g;
        memo[slot + 2] = result;
        return result;
    }
}
