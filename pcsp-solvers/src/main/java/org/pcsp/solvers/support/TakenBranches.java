package org.pcsp.solvers.support;

/**
 * The hashes of the branches that the threads of one search are in, as in the game search ABDADA. A thread puts those
 * off, and later finds in a shared cache what the others have done. They are only hints, and need no lock.
 */
public final class TakenBranches {
    private final long[] slots;

    public TakenBranches(int threads) {
        slots = new long[threads > 1 ? 1 << 14 : 1];
    }

    /** Whether there is another thread to tell. */
    public boolean isShared() {
        return slots.length > 1;
    }

    public boolean contains(long hash) {
        return slots[slot(hash)] == hash;
    }

    public void add(long hash) {
        slots[slot(hash)] = hash;
    }

    public void remove(long hash) {
        slots[slot(hash)] = 0;
    }

    private int slot(long hash) {
        return (int) hash & (slots.length - 1);
    }
}
