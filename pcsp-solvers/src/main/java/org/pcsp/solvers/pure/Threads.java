package org.pcsp.solvers.pure;

import java.util.ArrayList;
import java.util.List;

/** Runs tasks side by side. */
final class Threads {
    private Threads() {}

    /** Runs the first task in this thread and the others in their own, and waits for all, even when interrupted. */
    static void run(List<? extends Runnable> tasks) {
        List<Thread> threads = new ArrayList<>();
        try {
            for (Runnable task : tasks.subList(1, tasks.size())) {
                Thread thread = new Thread(task, "branch-and-bound");
                thread.setDaemon(true);
                thread.start();
                threads.add(thread);
            }
            tasks.get(0).run();
        } finally {
            for (Thread thread : threads) {
                join(thread);
            }
        }
    }

    private static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
