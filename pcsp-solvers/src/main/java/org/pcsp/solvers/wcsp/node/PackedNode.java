package org.pcsp.solvers.wcsp.node;

import java.util.Arrays;
import org.pcsp.solvers.support.Meter;
import org.pcsp.solvers.wcsp.costs.CostNetwork;

/**
 * A node whose costs are rounded down to 13 bits, and worked on four to a word (SIMD within a register). Its bound
 * is a little weaker than the exact one and several times cheaper, but it cannot prune a tie.
 */
public final class PackedNode extends SearchNode {
    /** A message has left its range, and the node is of no more use. */
    public static final class Overflow extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Every cost stops at this, which is no less than the limit. */
    private static final int TOP = 0x1FFF;

    /** A message is kept with this added, and must stay below twice as much. */
    private static final int BIAS = 0x2000;

    /** Added to the row of a removed value, this puts it above any other. */
    private static final int REMOVED_ROW = 0x6000;

    /** Rounding loses too much if the network's heaviest cost comes to fewer units than this. */
    private static final int LEAST_HEAVIEST = 200;

    private static final long ONES = 0x0001_0001_0001_0001L;
    private static final long SIGNS = ONES << 15;
    private static final long TOPS = TOP * ONES;
    private static final long OUT_OF_RANGE = SIGNS | SIGNS >>> 1;
    private static final long EVEN_LANES = 0x0000_FFFF_0000_FFFFL;

    /** The words for one variable or message; the same for all, and one or even. */
    private final int width;

    /** After the unary costs come the masks of the lanes whose values are left, and then the messages. */
    private final int masks;

    private final int messages;
    private final long[] costs;
    private final int[] values;
    private final int[] arcs;
    private final int[] ends;
    private final int[] matrices;

    /** The limit must never rise above the one given here. */
    public PackedNode(CostNetwork network, long limit, Meter meter) {
        super(network, unit(limit), width(network) * (2 * network.count + network.ends.length), meter);
        width = width(network);
        masks = width * network.count;
        messages = 2 * masks;
        costs = state.costs;
        values = state.values;
        arcs = state.arcs;
        ends = network.ends;
        matrices = state.matrices;
        Arrays.fill(costs, messages, costs.length, BIAS * ONES);
        for (int x = 0; x < network.count; x++) {
            for (int a = 0; a < network.sizes[x]; a++) {
                costs[masks + x * width + a / 4] |= 0xFFFFL << lane(a);
            }
        }
    }

    /** Whether 13 bits tell enough below this limit, and the domains are alike enough to share one width. */
    public static boolean suits(CostNetwork network, long limit) {
        return network.heaviest / unit(limit) >= LEAST_HEAVIEST
                && (long) width(network) * network.count <= network.starts[network.count];
    }

    private static long unit(long limit) {
        return limit / TOP + 1;
    }

    private static int width(CostNetwork network) {
        int largest = 1;
        for (int size : network.sizes) {
            largest = Math.max(largest, size);
        }
        return largest <= 4 ? 1 : (largest + 7) / 8 * 2;
    }

    /** The shift to a value's lane; Java takes it modulo 64. */
    private static int lane(int value) {
        return value << 4;
    }

    /** The lesser in each lane, of numbers below 2^15. */
    private static long min(long first, long second) {
        long difference = (first | SIGNS) - second;
        long greater = difference & SIGNS;
        return first - (difference & (greater - (greater >>> 15)));
    }

    @Override
    int words(int x) {
        return width;
    }

    @Override
    int rows(int x) {
        return Math.max(4, network.sizes[x]);
    }

    @Override
    void write(long[] words, int start, int value, long cost) {
        words[start + value / 4] |= Math.min(cost, TOP) << lane(value);
    }

    @Override
    long sum(long first, long second) {
        return min(first + second, TOPS);
    }

    @Override
    long cost(int x, int value) {
        return costs[x * width + value / 4] >>> lane(value) & 0xFFFF;
    }

    @Override
    void charge(int x, int value, long cost) {
        int at = x * width + value / 4;
        costs[at] = sum(costs[at], Math.min(cost, TOP) << lane(value));
    }

    @Override
    boolean normalise(int x) {
        int start = x * width;
        long least = TOPS;
        for (int at = start; at != start + width; at++) {
            least = min(least, costs[at] | (TOPS & ~costs[masks + at]));
        }
        least = min(least, Long.rotateLeft(least, 32));
        least = min(least, Long.rotateLeft(least, 16));
        long gap = limit - (state.bound += least & 0xFFFF);
        if (gap <= 0) {
            return false;
        }
        long removed = 0;
        for (int at = start; at != start + width; at++) {
            long left = costs[masks + at];
            long word = costs[at] - (least & left);
            long over = ((word | SIGNS) - gap * ONES) & SIGNS;
            left &= ~((over >>> 15) * 0xFFFF);
            costs[masks + at] = left;
            costs[at] = word & left;
            removed |= over;
        }
        if (removed != 0) {
            dropRemoved(x);
        }
        return true;
    }

    private void dropRemoved(int x) {
        int start = network.starts[x];
        int kept = start;
        for (int at = start, a; (a = values[at]) >= 0; at++) {
            values[kept] = a;
            kept += (int) (costs[masks + x * width + (a >> 2)] >>> lane(a)) & 1;
        }
        values[kept] = -1;
        resize(x, kept - start);
    }

    @Override
    double total(int x) {
        long sum = 0;
        for (int at = x * width; at != (x + 1) * width; at++) {
            sum += (costs[at] * ONES) >>> 48;
        }
        return (double) sum;
    }

    @Override
    int cheapest(int x) {
        for (int w = width - 1; ; w--) {
            long zeros = ~((costs[x * width + w] | SIGNS) - ONES) & SIGNS & costs[masks + x * width + w];
            if (zeros != 0) {
                return 4 * w + 3 - Long.numberOfLeadingZeros(zeros) / 16;
            }
        }
    }

    @Override
    void send(int x, int list, double share) {
        int degree = state.degrees[list];
        int first = network.lists[list];
        if (degree == 0) {
            return;
        }
        int factor = (int) (share * 0x10000 + 0.5);
        if (width == 1) {
            sendNarrow(first, take(x, messages + arcs[first], factor, degree), costs[masks + x]);
        } else {
            for (int w = 0; w != width; w += 2) {
                extend(x, first, w, factor, degree);
            }
            for (int w = 0; w != width; w += 2) {
                project(network.starts[x], first, w);
            }
        }
        meter.count((degree + 1L) * width * (12 + 2 * state.sizes[x]));
    }

    /**
     * Takes a share, in 65,536ths, out of a word of unary costs, and returns one of so many equal parts. What does not
     * divide goes to one message: left behind, it would stall the bound.
     */
    private long take(int unary, int message, int factor, int parts) {
        long all = times(costs[unary], factor);
        long part = times(costs[unary], factor / parts);
        costs[unary] -= all;
        costs[message] -= all - part * parts;
        return part;
    }

    private static long times(long word, int factor) {
        return (((word & EVEN_LANES) * factor) >>> 16 & EVEN_LANES)
                | ((word >>> 16 & EVEN_LANES) * factor & ~EVEN_LANES);
    }

    /** With at most four values, taking every row is quicker than a loop over those that are left. */
    private void sendNarrow(int first, long part, long left) {
        long[] costs = this.costs;
        long[] cells = this.cells;
        long seen = 0;
        for (int place = first, arc; (arc = arcs[place]) >= 0; place++) {
            long moved = (costs[messages + arc] -= part) & left;
            seen |= moved;
            long added = (2 * BIAS * ONES - moved) | (REMOVED_ROW * ONES & ~left);
            int row = matrices[arc];
            long low = min(cells[row] + (added & 0xFFFF) * ONES, cells[row + 1] + (added >>> 16 & 0xFFFF) * ONES);
            long high = min(cells[row + 2] + (added >>> 32 & 0xFFFF) * ONES, cells[row + 3] + (added >>> 48) * ONES);
            receive(costs, ends[arc ^ 1], messages + (arc ^ 1), min(low, high));
        }
        check(seen);
    }

    private void extend(int x, int first, int w, int factor, int degree) {
        long[] costs = this.costs;
        int unary = x * width + w;
        long lowPart = take(unary, messages + arcs[first] * width + w, factor, degree);
        long highPart = take(unary + 1, messages + arcs[first] * width + w + 1, factor, degree);
        long low = 0;
        long high = 0;
        for (int place = first, arc; (arc = arcs[place]) >= 0; place++) {
            int own = messages + arc * width + w;
            low |= costs[own] -= lowPart;
            high |= costs[own + 1] -= highPart;
        }
        check((low & costs[masks + unary]) | (high & costs[masks + unary + 1]));
    }

    /** Projects every edge of a list onto two words of its far end. */
    private void project(int start, int first, int w) {
        long[] costs = this.costs;
        long[] cells = this.cells;
        int[] values = this.values;
        int width = this.width;
        for (int place = first, arc; (arc = arcs[place]) >= 0; place++) {
            int own = messages + arc * width;
            int matrix = matrices[arc] + w;
            long low = ~SIGNS;
            long high = ~SIGNS;
            for (int at = start, a; (a = values[at]) >= 0; at++) {
                long added = (2 * BIAS - (costs[own + (a >> 2)] >>> lane(a) & 0xFFFF)) * ONES;
                int row = matrix + a * width;
                low = min(low, cells[row] + added);
                high = min(high, cells[row + 1] + added);
            }
            int unary = ends[arc ^ 1] * width + w;
            int far = messages + (arc ^ 1) * width + w;
            receive(costs, unary, far, low);
            receive(costs, unary + 1, far + 1, high);
        }
    }

    /** Sets a word of a message, and adds what it has grown by to the unary costs. */
    private void receive(long[] costs, int unary, int message, long least) {
        long left = costs[masks + unary];
        costs[unary] = min(costs[unary] + (least & left) - (costs[message] & left), TOPS);
        costs[message] = least;
    }

    private static void check(long messages) {
        if ((messages & OUT_OF_RANGE) != 0) {
            throw new Overflow();
        }
    }
}
