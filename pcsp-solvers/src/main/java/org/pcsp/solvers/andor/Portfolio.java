package org.pcsp.solvers.andor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.clauses.Meter;

/**
 * Runs techniques on one problem until one of them has proved the value. Each has a thread, for the sake of a stack
 * that is deep enough, but only as many run at once as the budget allows. They take turns by work done, so with one
 * thread a run is the same on every machine.
 */
final class Portfolio {
    /** Unwinds a technique that gives up, or that another has beaten. */
    static final class Retired extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Retired() {
            super(null, null, false, false);
        }
    }

    private static final long TURN = 1 << 20;

    private final class Lane implements Runnable {
        final Consumer<Meter> technique;
        final int share;
        long used;
        long turnEnd;
        boolean running;
        boolean ended;

        Lane(Consumer<Meter> technique, int share) {
            this.technique = technique;
            this.share = share;
        }

        @Override
        public void run() {
            try {
                await(this);
                technique.accept(new Meter(this::spend));
                proved = true;
            } catch (Retired retired) {
                // The others go on.
            } catch (RuntimeException | Error thrown) {
                fail(thrown);
            } finally {
                leave(this, true);
            }
        }

        private void spend(long steps) {
            if (proved || failure != null) {
                throw failure instanceof Run.Stop stop ? stop : new Retired();
            }
            run.work(steps);
            used += steps;
            if (used >= turnEnd) {
                leave(this, false);
                await(this);
            }
        }
    }

    private final Run run;
    private final List<Lane> lanes = new ArrayList<>();
    private volatile boolean proved;
    private volatile @Nullable Throwable failure;

    Portfolio(Run run) {
        this.run = run;
    }

    /** Adds a technique, which returns only with a proof. It gets work in proportion to its share. */
    void add(int share, Consumer<Meter> technique) {
        lanes.add(new Lane(technique, share));
    }

    void run(long stackBytes) {
        List<Thread> threads = new ArrayList<>();
        try {
            for (Lane lane : lanes) {
                Thread thread = new Thread(null, lane, "pcsp-and-or", stackBytes);
                thread.setDaemon(true);
                thread.start();
                threads.add(thread);
            }
        } catch (OutOfMemoryError noThread) {
            fail(noThread);
            lanes.subList(threads.size(), lanes.size()).clear();
        }
        schedule();
        join(threads);
        if (proved && (failure == null || failure instanceof Run.Stop)) {
            return;
        }
        if (failure instanceof Error error) {
            throw error;
        }
        throw failure instanceof RuntimeException thrown ? thrown : run.stop("memory");
    }

    private void join(List<Thread> threads) {
        boolean interrupted = false;
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                    fail(run.stop("interrupt"));
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void fail(Throwable thrown) {
        if (failure == null || (failure instanceof Run.Stop && !(thrown instanceof Run.Stop))) {
            failure = thrown;
        }
    }

    private synchronized void leave(Lane lane, boolean ended) {
        lane.running = false;
        lane.ended = ended;
        schedule();
    }

    private synchronized void await(Lane lane) {
        while (!lane.running) {
            try {
                wait();
            } catch (InterruptedException e) {
                throw run.stop("interrupt");
            }
        }
    }

    /** Gives each free place to the waiting technique that has had least of its share. */
    private synchronized void schedule() {
        while (true) {
            Lane next = null;
            int running = 0;
            for (Lane lane : lanes) {
                if (lane.running) {
                    running++;
                } else if (!lane.ended && (next == null || lane.used / lane.share < next.used / next.share)) {
                    next = lane;
                }
            }
            if (next == null || running >= run.budget().threads()) {
                notifyAll();
                return;
            }
            next.running = true;
            next.turnEnd = next.used + TURN * next.share;
        }
    }
}
