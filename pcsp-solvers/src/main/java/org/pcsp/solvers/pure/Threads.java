package org.pcsp.solvers.pure;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs tasks side by side. */
final class Threads {
    private Threads() {}

    /**
     * Runs the first task in this thread and the others in their own. It waits for all, even when interrupted, and then
     * throws what any of them threw.
     */
    static void run(List<? extends Runnable> tasks) {
        List<Helper> helpers = new ArrayList<>();
        try {
            for (int i = 1; i < tasks.size(); i++) {
                Helper helper = new Helper(tasks.get(i));
                helper.thread.start();
                helpers.add(helper);
            }
            tasks.get(0).run();
        } finally {
            for (Helper helper : helpers) {
                helper.join();
            }
        }
        for (Helper helper : helpers) {
            if (helper.failure instanceof Error error) {
                throw error;
            }
            if (helper.failure instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }

    private static final class Helper implements Runnable {
        private final Thread thread = new Thread(this, "branch-and-bound");
        private final Runnable task;
        private @Nullable Throwable failure;

        Helper(Runnable task) {
            this.task = task;
            thread.setDaemon(true);
        }

        @Override
        public void run() {
            try {
                task.run();
            } catch (RuntimeException | Error e) {
                failure = e;
            }
        }

        void join() {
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
}
