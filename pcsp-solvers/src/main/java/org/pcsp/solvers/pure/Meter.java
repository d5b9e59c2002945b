package org.pcsp.solvers.pure;

/**
 * One thread's count of nodes, which are the work that users see, and of effort, in steps of about one table cell.
 * Effort shares the time out among the techniques in the same way on every machine, and says when to read the clock.
 */
final class Meter implements Runnable {
    private static final long EFFORT_BETWEEN_POLLS = 1 << 16;

    private final Ledger ledger;
    private long polled;
    private long unpolled;
    private long nodes;

    Meter(Ledger ledger) {
        this.ledger = ledger;
    }

    /** A meter for another thread. */
    Meter fork() {
        return new Meter(ledger);
    }

    void node() {
        nodes++;
        spend(256);
    }

    void spend(long effort) {
        unpolled += effort;
        if (unpolled >= EFFORT_BETWEEN_POLLS) {
            poll();
        }
    }

    /** Spends without a poll, which the JIT would be slow to compile into every inner loop. The caller polls soon. */
    void count(long effort) {
        unpolled += effort;
    }

    long effort() {
        return polled + unpolled;
    }

    /** Hands in the counts, and throws if the budget has ended. */
    void poll() {
        long newNodes = nodes;
        long newEffort = unpolled;
        polled += unpolled;
        unpolled = 0;
        nodes = 0;
        ledger.spend(newNodes, newEffort);
    }

    /** The kernel's poll, which comes after about this much effort of its own. */
    @Override
    public void run() {
        spend(4 * EFFORT_BETWEEN_POLLS);
    }
}
