package org.pcsp.solvers.covering;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The decisions that earlier blocks found, each as the set of the parameter values that it loses. Only under (F). */
final class Pool {
    private static final int CAPACITY = 1 << 12;
    /** Beyond this many words for a decision, two blocks have too little in common. */
    private static final int MOST_WORDS = 4;

    private final Network network;
    private final int[] offsets;
    private final int words;
    private final int[] values;
    private long[] losses = new long[0];
    private int[] policies = new int[0];
    private int[] lastUsed = new int[0];
    private int count;
    private int blocks;

    private Pool(Network network, int[] offsets, int words) {
        this.network = network;
        this.offsets = offsets;
        this.words = words;
        values = new int[network.count()];
    }

    /** Null if the network is outside (F) or has too many parameters. */
    static @Nullable Pool of(Network network) {
        int[] offsets = new int[network.count()];
        int bits = 0;
        for (int parameter = network.variables; parameter < network.count(); parameter++) {
            for (int other : network.neighbours[parameter]) {
                if (other >= network.variables) {
                    return null;
                }
            }
            // No parameter straddles two words.
            offsets[parameter] = bits % 64 + network.size(parameter) > 64 ? (bits + 63) / 64 * 64 : bits;
            bits = offsets[parameter] + network.size(parameter);
        }
        return bits > 64 * MOST_WORDS ? null : new Pool(network, offsets, (bits + 63) / 64);
    }

    /** Keeps the decision in {@code domains}, with its node in the policy. */
    void add(long[] domains, int policy) {
        if (count == CAPACITY) {
            evict();
        } else if (count == policies.length) {
            policies = Arrays.copyOf(policies, Math.max(4, 2 * count));
            lastUsed = Arrays.copyOf(lastUsed, policies.length);
            losses = Arrays.copyOf(losses, policies.length * words);
        }
        for (int variable = 0; variable < network.variables; variable++) {
            values[variable] = Long.numberOfTrailingZeros(domains[variable]);
        }
        Arrays.fill(losses, count * words, (count + 1) * words, 0);
        for (int parameter = network.variables; parameter < network.count(); parameter++) {
            for (long rest = network.possible[parameter] & ~domains[parameter]; rest != 0; rest &= rest - 1) {
                values[parameter] = Long.numberOfTrailingZeros(rest);
                for (Relation relation : network.relationsOf[parameter]) {
                    if (!relation.allows(values)) {
                        losses[count * words + offsets[parameter] / 64] |= (rest & -rest) << offsets[parameter];
                    }
                }
            }
        }
        policies[count] = policy;
        lastUsed[count++] = blocks;
    }

    /** Keeps the half that was used last. */
    private void evict() {
        long[] keys = new long[count];
        for (int entry = 0; entry < count; entry++) {
            keys[entry] = (long) lastUsed[entry] << 32 | entry;
        }
        long[] sorted = keys.clone();
        Arrays.sort(sorted);
        count = 0;
        for (int entry = 0; entry < keys.length; entry++) {
            if (keys[entry] >= sorted[keys.length / 2]) {
                System.arraycopy(losses, entry * words, losses, count * words, words);
                policies[count] = policies[entry];
                lastUsed[count++] = lastUsed[entry];
            }
        }
    }

    /** Marks the worlds of a block that the pool covers, the largest covers first, and returns the steps taken. */
    int cover(long[] box, Layout layout, long[] covered, @Nullable BlockPolicy policy) {
        blocks++;
        long[] fatal = new long[words];
        for (int parameter = network.variables; parameter < network.count(); parameter++) {
            fatal[offsets[parameter] / 64] |=
                    Long.bitCount(box[parameter]) == 1 ? box[parameter] << offsets[parameter] : 0;
        }
        long[] keys = new long[count];
        long[] lostCodes = new long[count];
        long[] keptBits = new long[count];
        int found = 0;
        for (int entry = 0; entry < count; entry++) {
            long hit = 0;
            for (int word = 0; word < words; word++) {
                hit |= losses[entry * words + word] & fatal[word];
            }
            long worlds = hit == 0 ? place(entry, box, layout, lostCodes, keptBits) : 0;
            if (worlds > 0) {
                keys[found++] = -worlds << 32 | entry;
            }
        }
        Arrays.sort(keys, 0, found);
        long[] usedCodes = new long[found];
        long[] usedBits = new long[found];
        int used = 0;
        for (int k = 0; k < found; k++) {
            int entry = (int) keys[k];
            int larger = 0;
            while (larger < used
                    && ((usedCodes[larger] & ~lostCodes[entry]) | (keptBits[entry] & ~usedBits[larger])) != 0) {
                larger++;
            }
            if (larger == used) {
                usedCodes[used] = lostCodes[entry];
                usedBits[used++] = keptBits[entry];
                lastUsed[entry] = blocks;
                if (policy != null) {
                    policy.claim(policies[entry], lostCodes[entry], keptBits[entry], covered);
                }
                mark(layout.codes, layout.words, lostCodes[entry], keptBits[entry], covered);
            }
        }
        return count / 8 + found * 4 + used * layout.words / 32;
    }

    /** Writes an entry's cover in the layout's terms, and returns its number of worlds. */
    private long place(int entry, long[] box, Layout layout, long[] lostCodes, long[] keptBits) {
        long worlds = 1;
        keptBits[entry] = Relation.all(layout.bits);
        for (int f = 0; f < layout.freeCount; f++) {
            int parameter = layout.free[f];
            long lost = losses[entry * words + offsets[parameter] / 64] >>> offsets[parameter] & box[parameter];
            worlds *= Long.bitCount(box[parameter] ^ lost);
            if (f < layout.innerCount) {
                keptBits[entry] &= ~layout.marks(parameter, lost);
            } else {
                lostCodes[entry] |= layout.marks(parameter, lost);
            }
        }
        return worlds;
    }

    /** Free of branches, so that the compiler vectorises it. */
    private static void mark(long[] codes, int words, long lostCodes, long keptBits, long[] covered) {
        for (int word = 0; word < words; word++) {
            long lost = codes[word] & lostCodes;
            covered[word] |= keptBits & (((lost | -lost) >>> 63) - 1);
        }
    }
}
