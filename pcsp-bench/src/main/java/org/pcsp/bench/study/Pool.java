package org.pcsp.bench.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pcsp.bench.csv.RunRecord.Clock;
import org.pcsp.bench.csv.RunRecord.Result;
import org.pcsp.bench.csv.RunRecord.Status;
import org.pcsp.bench.study.Task.Facts;
import org.pcsp.bench.study.WorkerProcess.Reply;

/** Makes runs on this machine, each job in a worker process that is replaced when it fails. */
final class Pool {
    /** Hang-up, interrupt, kill and terminate: someone else ended the process, as a scheduler does before it ends us. */
    private static final String SIGNALLED = "crash: exit status (129|130|137|143)\\b.*";

    private static final int SIGNAL_MILLIS = 500;

    private final Queue<Task> queue;
    private final List<Path> jars;
    private final Consumer<Entry> sink;
    private final Map<String, List<Task>> byProblem = new HashMap<>();
    private final Set<String> failedWarmups = ConcurrentHashMap.newKeySet();
    private final String pluginVersion;
    private final List<Thread> threads = new ArrayList<>();
    private final AtomicReference<@Nullable Throwable> fault = new AtomicReference<>();
    private volatile boolean stopping;

    /** The sink is called by one thread at a time. */
    Pool(List<Task> tasks, List<Path> jars, Consumer<Entry> sink) {
        queue = new ConcurrentLinkedQueue<>(tasks);
        this.jars = jars;
        this.sink = sink;
        pluginVersion = jars.isEmpty() ? "" : "plug-ins " + Host.digest(jars);
        for (Task task : tasks) {
            byProblem
                    .computeIfAbsent(task.source().key(), key -> new ArrayList<>())
                    .add(task);
        }
    }

    /** Returns when all runs are made or {@link #stop} was called, and no worker is left. */
    void run(int jobs) throws InterruptedException {
        synchronized (threads) {
            for (int job = Math.min(jobs, queue.size()); job > 0; job--) {
                threads.add(new Thread(new Job()));
            }
            threads.forEach(Thread::start);
        }
        for (Thread thread : threads) {
            thread.join();
        }
        Throwable failure = fault.get();
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** Abandons the runs under way; they leave no row. */
    void stop() {
        stopping = true;
        synchronized (threads) {
            threads.forEach(Thread::interrupt);
        }
    }

    private synchronized void deliver(Task task, Reply reply) {
        Facts facts = task.entrant().isOutside() ? reply.facts() : reply.facts().withVersion(pluginVersion);
        Measurement measurement = reply.measurement();
        if (!stopping) {
            sink.accept(new Entry(task.toRecord(facts, measurement.result()), measurement.trace()));
        }
    }

    private final class Job implements Runnable {
        private @Nullable WorkerProcess worker;

        @Override
        public void run() {
            try {
                for (Task task = queue.poll(); task != null && !stopping; task = queue.poll()) {
                    Reply reply = attempt(task);
                    if (isSignalled(reply)) {
                        Thread.sleep(SIGNAL_MILLIS);
                        reply = attempt(task);
                    }
                    deliver(task, reply);
                }
            } catch (InterruptedException e) {
                stopping = true;
            } catch (IOException e) {
                fail(new UncheckedIOException(e));
            } catch (RuntimeException | Error e) {
                fail(e);
            } finally {
                retire();
            }
        }

        private void fail(Throwable cause) {
            if (!stopping) {
                fault.compareAndSet(null, cause);
            }
            stop();
        }

        private Reply attempt(Task task) throws IOException, InterruptedException {
            if (task.settings().clock() == Clock.SEARCH && task.settings().warmup() > 0) {
                warmUp(task);
            }
            return ask(task, false);
        }

        /** Warms all the problem's solvers before any is timed, since they share code. */
        private void warmUp(Task next) throws IOException, InterruptedException {
            if (!isCold(next)) {
                return;
            }
            Map<String, Task> rivals = new LinkedHashMap<>();
            byProblem.getOrDefault(next.source().key(), List.of()).forEach(task -> rivals.put(task.warmupKey(), task));
            for (Task rival : rivals.values()) {
                if (isCold(rival)) {
                    Reply reply = ask(rival, true);
                    Status status = reply.measurement().result().status();
                    if (reply.facts().hash().isEmpty()) {
                        return;
                    } else if (status == Status.FAILED) {
                        // The worker is gone, and with it the others' warm-up. This solver may fail on one problem
                        // only.
                        failedWarmups.add(failureKey(rival));
                        warmUp(next);
                        return;
                    } else if (status != Status.REFUSED) {
                        worker(rival).warm().add(rival.warmupKey());
                    }
                }
            }
        }

        private boolean isCold(Task task) throws IOException {
            return !failedWarmups.contains(failureKey(task))
                    && !worker(task).warm().contains(task.warmupKey());
        }

        private Reply ask(Task task, boolean isWarmup) throws IOException, InterruptedException {
            Reply reply = worker(task).run(task, isWarmup);
            Result result = reply.measurement().result();
            // A JVM in which a solver has failed may hold its threads or its half-initialised classes.
            if (result.status() == Status.FAILED && !result.cause().startsWith("input")) {
                retire();
            }
            return reply;
        }

        private WorkerProcess worker(Task task) throws IOException {
            if (worker == null || !worker.suits(task)) {
                retire();
                worker = new WorkerProcess(task.settings().limits().megabytes(), jars);
            }
            return worker;
        }

        private void retire() {
            if (worker != null) {
                worker.close();
                worker = null;
            }
        }
    }

    private static String failureKey(Task task) {
        return task.warmupKey() + "\n" + task.source().key();
    }

    private static boolean isSignalled(Reply reply) {
        Result result = reply.measurement().result();
        return result.cause().matches(SIGNALLED) || result.cause().equals("interrupt");
    }
}
