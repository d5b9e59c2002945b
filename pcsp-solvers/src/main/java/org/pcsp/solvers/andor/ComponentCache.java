package org.pcsp.solvers.andor;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Bounds by component, in a table that grows up to a memory budget and then drops what was cheapest to find. Threads
 * share it without locks: entries are immutable, so a race can only lose one.
 */
final class ComponentCache {
    /** An entry with its bounds, its plan and its slot. */
    private static final int ENTRY_BYTES = 256;

    private static final int WAYS = 4;

    /** Doubling a larger table would hold up a stop. */
    private static final int MOST_SLOTS = 1 << 22;

    private record Entry(long key, long check, long cost, ValueBounds bounds) {}

    private final long mostSlots;
    private volatile @Nullable Entry[] slots = new Entry[4 * WAYS];
    private final AtomicBoolean growing = new AtomicBoolean();
    private int count;

    ComponentCache(long bytes) {
        mostSlots = Math.min(MOST_SLOTS, bytes / ENTRY_BYTES);
    }

    /** Null if nothing is known. */
    @Nullable
    ValueBounds get(long key, long check) {
        @Nullable Entry[] table = slots;
        int first = bucket(table, key);
        for (int at = first; at < first + WAYS; at++) {
            Entry entry = table[at];
            if (entry != null && entry.key == key && entry.check == check) {
                return entry.bounds;
            }
        }
        return null;
    }

    void put(long key, long check, ValueBounds bounds, long cost) {
        if (isCrowded() && growing.compareAndSet(false, true)) {
            if (isCrowded()) {
                grow();
            }
            growing.set(false);
        }
        if (insert(slots, new Entry(key, check, cost, bounds))) {
            count++;
        }
    }

    private boolean isCrowded() {
        return 3L * count > slots.length && 2L * slots.length <= mostSlots;
    }

    private void grow() {
        @Nullable Entry[] larger = new Entry[2 * slots.length];
        for (Entry entry : slots) {
            if (entry != null) {
                insert(larger, entry);
            }
        }
        slots = larger;
    }

    /** Whether the entry took an empty slot. */
    private static boolean insert(@Nullable Entry[] table, Entry entry) {
        int first = bucket(table, entry.key);
        int victim = first;
        long cheapest = Long.MAX_VALUE;
        for (int at = first; at < first + WAYS; at++) {
            Entry other = table[at];
            if (other == null) {
                table[at] = entry;
                return true;
            }
            if (other.key == entry.key && other.check == entry.check) {
                ValueBounds best = other.bounds.with(entry.bounds);
                table[at] = new Entry(entry.key, entry.check, entry.cost + other.cost, best);
                return false;
            }
            if (other.cost < cheapest) {
                cheapest = other.cost;
                victim = at;
            }
        }
        table[victim] = entry;
        return false;
    }

    private static int bucket(@Nullable Entry[] table, long key) {
        return (int) key & (table.length - WAYS);
    }
}
