package org.pcsp.solvers.support;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.Run;

/**
 * Shares loops among threads that stay at hand between them, for loops that are hardly longer than the start of a
 * thread. Any thread computes an item, and the first one merges the items in order, so results never vary.
 */
public final class Pipeline {
    /** A thread without work polls so many times before it begins to sleep between polls. */
    private static final int SPINS = 1 << 12;

    private static final int ITEMS_PER_THREAD = 16;

    /** The body of a loop. Threads are numbered from 0, which is the one that merges. */
    public interface Loop {
        void compute(int item, int thread);

        default void merge(int item) {}
    }

    /** How far a loop has come. */
    private static final class Progress {
        final Loop loop;
        final AtomicIntegerArray computed;
        final AtomicInteger claimed = new AtomicInteger();
        volatile int merged;

        Progress(Loop loop, int items) {
            this.loop = loop;
            computed = new AtomicIntegerArray(items);
        }
    }

    public final Run run;
    public final int threads;

    /** The most items that are claimed and not yet merged. */
    public final int window;

    private volatile @Nullable Progress current;
    private volatile boolean open;

    public Pipeline(Run run) {
        this.run = run;
        threads = run.budget().threads();
        window = threads == 1 ? 1 : ITEMS_PER_THREAD * threads;
    }

    /** Runs a task on the calling thread, while the others help with its calls of {@link #run}. */
    public void withHelpers(Runnable task) {
        if (open || threads == 1) {
            task.run();
            return;
        }
        open = true;
        Threads.share(run, threads, new IntConsumer() {
            @Override
            public void accept(int thread) {
                try {
                    if (thread == 0) {
                        task.run();
                    } else {
                        help(thread);
                    }
                } finally {
                    open = false;
                }
            }
        });
    }

    /** Returns once every item is merged. Outside {@link #withHelpers}, the caller does them all. */
    public void run(int items, Loop loop) {
        Progress progress = new Progress(loop, items);
        current = progress;
        for (int next = 0, idle = 0; next < items; ) {
            if (progress.computed.get(next) != 0) {
                loop.merge(next);
                progress.merged = ++next;
            } else {
                idle = compute(progress, 0) ? 0 : pause(idle);
            }
        }
        current = null;
    }

    private void help(int thread) {
        for (int idle = 0; open; ) {
            Progress progress = current;
            idle = progress != null && compute(progress, thread) ? 0 : pause(idle);
        }
    }

    /** False if there is no item to claim. */
    private boolean compute(Progress progress, int thread) {
        int item = progress.claimed.get();
        if (item >= Math.min(progress.computed.length(), progress.merged + window)) {
            return false;
        }
        if (progress.claimed.compareAndSet(item, item + 1)) {
            progress.loop.compute(item, thread);
            progress.computed.set(item, 1);
        }
        return true;
    }

    private int pause(int idle) {
        if (idle < SPINS) {
            Thread.onSpinWait();
            return idle + 1;
        }
        // This throws if the thread that is awaited has stopped.
        run.work(0);
        LockSupport.parkNanos(20_000);
        return idle;
    }
}
