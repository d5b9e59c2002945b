package org.pcsp.solvers.boxes;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.support.Meter;
import org.pcsp.solvers.tables.Relation;
import org.pcsp.solvers.tables.TableNetwork;

/** One thread's latest decisions, each with all the worlds that it covers, which under (F) are a box. */
final class DecisionPool {
    private static final int CAPACITY = 1 << 12;
    /** Beyond this many words for a decision, two boxes have too little in common. */
    private static final int MOST_WORDS = 16;

    long[][] covers = new long[0][];
    /** The node of each decision in the policy. */
    int[] policies = new int[0];

    int count;

    private final TableNetwork network;
    private final int capacity;
    /** Each value of each parameter has a bit, and no parameter straddles two words. */
    private final int[] offsets;

    private final int words;
    private final int[] parameterOfBit;
    private final int[] values;
    /** The values that each decision loses. */
    private long[] losses = new long[0];

    private long added;
    private final long[] held;
    private final long[] fixed;

    private DecisionPool(TableNetwork network, int[] offsets, int words, long bytes) {
        this.network = network;
        this.offsets = offsets;
        this.words = words;
        capacity = (int) Math.max(2, Math.min(CAPACITY, bytes / (64 + 8L * (network.count() + words))));
        values = new int[network.count()];
        held = new long[words];
        fixed = new long[words];
        parameterOfBit = new int[64 * words];
        for (int parameter = network.variables; parameter < network.count(); parameter++) {
            Arrays.fill(parameterOfBit, offsets[parameter], offsets[parameter] + network.size(parameter), parameter);
        }
    }

    /** Null if the network is outside (F) or has too many parameters. */
    static @Nullable DecisionPool of(TableNetwork network, long bytes) {
        int[] offsets = new int[network.count()];
        int bits = 0;
        for (int parameter = network.variables; parameter < network.count(); parameter++) {
            for (int other : network.neighbours[parameter]) {
                if (other >= network.variables) {
                    return null;
                }
            }
            offsets[parameter] = bits % 64 + network.size(parameter) > 64 ? (bits + 63) / 64 * 64 : bits;
            bits = offsets[parameter] + network.size(parameter);
        }
        return bits > 64 * MOST_WORDS ? null : new DecisionPool(network, offsets, (bits + 63) / 64, bytes);
    }

    /** Keeps a cover's decision, with its node in the policy. */
    void add(long[] cover, int policy) {
        // A full pool overwrites its oldest entry.
        int entry = (int) (added++ % capacity);
        count = Math.max(count, entry + 1);
        if (entry == policies.length) {
            policies = Arrays.copyOf(policies, Math.max(4, 2 * entry));
            covers = Arrays.copyOf(covers, policies.length);
            losses = Arrays.copyOf(losses, policies.length * words);
        }
        for (int variable = 0; variable < network.variables; variable++) {
            values[variable] = Long.numberOfTrailingZeros(cover[variable]);
        }
        long[] whole = cover.clone();
        Arrays.fill(losses, entry * words, (entry + 1) * words, 0);
        for (int parameter = network.variables; parameter < network.count(); parameter++) {
            long lost = 0;
            for (long rest = network.possible[parameter] & ~cover[parameter]; rest != 0; rest &= rest - 1) {
                values[parameter] = Long.numberOfTrailingZeros(rest);
                for (Relation relation : network.relationsOf[parameter]) {
                    lost |= relation.allows(values) ? 0 : rest & -rest;
                }
            }
            whole[parameter] = network.possible[parameter] & ~lost;
            losses[entry * words + offsets[parameter] / 64] |= lost << offsets[parameter];
        }
        covers[entry] = whole;
        policies[entry] = policy;
    }

    /** Sets the box that {@link #mayMeet} speaks of. */
    void focus(long[] box) {
        Arrays.fill(held, 0);
        Arrays.fill(fixed, 0);
        for (int parameter = network.variables; parameter < network.count(); parameter++) {
            long bits = box[parameter] << offsets[parameter];
            held[offsets[parameter] / 64] |= bits;
            fixed[offsets[parameter] / 64] |= Long.bitCount(bits) == 1 ? bits : 0;
        }
    }

    /** False if the decision loses a parameter's only value. */
    boolean mayMeet(int entry) {
        long hit = 0;
        for (int word = 0; word < words; word++) {
            hit |= losses[entry * words + word] & fixed[word];
        }
        return hit == 0;
    }

    /** The decision that covers most of a box, or -1 if none meets it. */
    int best(long[] box, Meter meter) {
        focus(box);
        int best = -1;
        double bestShare = 0;
        int steps = count * words / 8;
        for (int entry = count - 1; entry >= 0 && bestShare < 1; entry--) {
            double share = mayMeet(entry) ? 1 : 0;
            for (int word = 0; word < words && share > bestShare; word++) {
                for (long lost = losses[entry * words + word] & held[word]; lost != 0 && share > bestShare; steps++) {
                    int parameter = parameterOfBit[64 * word + Long.numberOfTrailingZeros(lost)];
                    share *= network.share(parameter, covers[entry][parameter], box);
                    lost &= ~(box[parameter] << offsets[parameter]);
                }
            }
            if (share > bestShare) {
                best = entry;
                bestShare = share;
            }
        }
        meter.tick(steps);
        return best;
    }
}
