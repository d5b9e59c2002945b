package org.pcsp.bench.study;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** On Ctrl-C or a termination signal, asks the work to stop, and holds the JVM until this is closed. */
final class Interruption implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 60;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final CountDownLatch signalled = new CountDownLatch(1);
    private final Thread hook = new Thread(this::interrupt);
    private Runnable action = () -> {};

    Interruption() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    synchronized void calls(Runnable stop) {
        action = stop;
        if (happened()) {
            stop.run();
        }
    }

    boolean happened() {
        return signalled.getCount() == 0;
    }

    /** Sleeps, and says whether the signal has come. */
    boolean await(double seconds) throws InterruptedException {
        return signalled.await((long) (seconds * 1000), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The JVM is already shutting down.
        }
    }

    private void interrupt() {
        synchronized (this) {
            signalled.countDown();
            action.run();
        }
        try {
            closed.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
