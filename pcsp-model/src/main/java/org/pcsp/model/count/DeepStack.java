package org.pcsp.model.count;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Runs a recursion whose depth grows with the problem on a stack that is large enough. */
public final class DeepStack {
    /** Address space only: pages are taken as the recursion reaches them. */
    private static final long BYTES = 1L << 30;

    private static final int SHALLOW = 100;

    private DeepStack() {}

    /** Runs a task that nests at most {@code levels} deep, at a few calls a level. */
    public static <T> T run(int levels, Supplier<T> task) {
        if (levels <= SHALLOW) {
            return task.get();
        }
        try {
            return CompletableFuture.supplyAsync(task, work -> {
                        Thread thread = new Thread(null, work, "pcsp-count", BYTES);
                        thread.setDaemon(true);
                        thread.start();
                    })
                    .join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
