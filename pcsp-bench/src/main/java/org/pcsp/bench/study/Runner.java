package org.pcsp.bench.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.pcsp.bench.csv.Results;
import org.pcsp.bench.csv.RunRecord.Status;
import org.pcsp.bench.study.Request.Cluster;
import org.pcsp.model.InputException;
import org.pcsp.model.text.TextFiles;

/** Runs a study into its folder: finds what is missing, has it made here or on Slurm, and collects it. */
public final class Runner {
    private static final int CHECK_FAILED = 1;
    private static final int INTERRUPTED = 130;
    private static final String COPY = "study.json";

    private final Request request;
    private final Plan plan;
    private final List<Path> jars;
    private final Path dir;
    private final Narrator narrator;
    private final Consumer<Path> report;

    private Runner(Request request, Plugins plugins, Narrator narrator, Consumer<Path> report) {
        this.request = request;
        this.narrator = narrator;
        this.report = report;
        plan = new Plan(StudyFile.open(request.study()), plugins);
        jars = plugins.jars();
        dir = request.out() != null
                ? request.out()
                : Path.of("runs", plan.study().name());
    }

    /** Returns the exit status. {@code report} draws a finished folder. */
    public static int run(Request request, Narrator narrator, Consumer<Path> report)
            throws IOException, InterruptedException {
        try (Plugins plugins = Plugins.load(request.plugins())) {
            Runner runner = new Runner(request, plugins, narrator, report);
            runner.plan.notices().forEach(narrator::notice);
            if (Files.exists(runner.dir) && !Files.isDirectory(runner.dir)) {
                throw new InputException(runner.dir + " is a file; --out takes a folder");
            }
            return request.dryRun() ? runner.foresee() : runner.execute();
        }
    }

    private int foresee() throws IOException {
        Ledger ledger = new Ledger(dir, plan);
        ledger.check(request.prune());
        int strays = ledger.drop(ledger::isStray);
        if (strays > 0) {
            narrator.notice("--prune would delete " + Wording.count(strays, "run"));
        }
        ledger.drop(run -> request.retry() && run.result().status() == Status.FAILED);
        narrator.foresee(plan, mine(ledger.missing()), jobs());
        return 0;
    }

    private int execute() throws IOException, InterruptedException {
        Files.createDirectories(dir);
        Slurm slurm = new Slurm(dir);
        Ledger ledger;
        try (FolderLock lock = new FolderLock(dir, request.shard());
                Interruption interruption = new Interruption()) {
            Cluster cluster = request.cluster();
            if (slurm.isActive()) {
                if (cluster == null) {
                    throw new InputException(dir + ": a Slurm job is still writing here; wait for it with --slurm,"
                            + " or end it with: scancel --name=" + slurm.jobName());
                }
                narrator.notice("the Slurm job " + slurm.jobName() + " for this folder has not ended");
                if (!await(slurm, cluster, open(lock, false).missing().size(), interruption)) {
                    return interruption.happened() ? INTERRUPTED : 0;
                }
            }
            Ledger before = open(lock, true);
            List<Task> tasks = mine(before.missing());
            narrator.begin(plan, before.runs(), tasks, cluster == null ? jobs() : 0);
            lock.endTurn();
            if (!tasks.isEmpty() && cluster == null) {
                runHere(tasks, interruption);
            } else if (!tasks.isEmpty() && cluster != null) {
                slurm.submit(tasks, jars, cluster.options(), cluster.tasks(), request.jobs(), narrator::notice);
                if (!await(slurm, cluster, tasks.size(), interruption)) {
                    return interruption.happened() ? INTERRUPTED : 0;
                }
            }
            lock.takeTurn();
            ledger = new Ledger(dir, plan);
            ledger.check(false);
            ledger.save(lock.isAlone());
            boolean agree = narrator.conclude(ledger.runs(), Results.runsFile(dir));
            int missing = ledger.missing().size();
            if (interruption.happened()) {
                narrator.unfinished(missing, "the same command makes them");
                return INTERRUPTED;
            }
            interruption.close();
            if (missing > 0 && request.shard() > 0) {
                narrator.unfinished(missing, "the last shard to end draws the report");
            } else if (missing > 0) {
                narrator.unfinished(missing, "the same command submits them; the logs are in " + slurm.folder());
                return CHECK_FAILED;
            } else if (!ledger.runs().isEmpty()) {
                slurm.clear();
                report.accept(dir);
                narrator.reported(dir.resolve("index.html"));
            }
            return agree ? 0 : CHECK_FAILED;
        }
    }

    /** Reads the folder and makes sure that it is this study's. It changes it only if it is {@code quiet}. */
    private Ledger open(FolderLock lock, boolean quiet) throws IOException {
        Path copy = dir.resolve(COPY);
        String text = plan.study().text();
        boolean isSame = Files.exists(copy) && TextFiles.readString(copy).equals(text);
        boolean isAlone = quiet && lock.isAlone();
        if (!isAlone && !isSame) {
            throw lock.busy();
        }
        Ledger ledger = new Ledger(dir, plan);
        ledger.check(request.prune() && isAlone);
        if (!isAlone) {
            return ledger;
        }
        if (!isSame) {
            if (Files.exists(copy) && !Results.existIn(dir) && !ledger.hasJournals()) {
                throw new InputException(
                        copy + " is another study's file, and would be replaced; choose another --out");
            }
            Path draft = Files.writeString(dir.resolve("." + COPY + ".tmp"), text);
            Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
        }
        int strays = ledger.drop(ledger::isStray);
        if (strays > 0) {
            narrator.notice("deleted " + Wording.count(strays, "run") + " that the study no longer has");
        }
        int failed = ledger.drop(run -> request.retry() && run.result().status() == Status.FAILED);
        if (strays + failed > 0 || ledger.hasJournals() || !Results.existIn(dir)) {
            ledger.save(true);
        }
        return ledger;
    }

    private List<Task> mine(List<Task> missing) {
        if (request.shard() == 0) {
            return missing;
        }
        List<List<Task>> shards = Plan.deal(plan.schedule(), request.shards());
        Set<String> own = new HashSet<>();
        if (request.shard() <= shards.size()) {
            shards.get(request.shard() - 1).forEach(task -> own.add(task.id()));
        }
        return missing.stream().filter(task -> own.contains(task.id())).toList();
    }

    /** Unless told, half of the cores, which leaves room for the JIT; and never more than the memory holds. */
    private int jobs() {
        if (request.jobs() > 0) {
            return request.jobs();
        }
        long room = Long.MAX_VALUE;
        int cores = Runtime.getRuntime().availableProcessors();
        int stated = plan.study().jobs();
        for (Study.Group group : plan.study().groups()) {
            int usable =
                    (stated > 0 ? cores : cores / 2) / group.settings().limits().threads();
            room = Math.min(
                    room, Math.min(usable, Host.memory() / group.settings().bytes()));
        }
        return (int) Math.max(1, stated > 0 ? Math.min(stated, room) : room);
    }

    private void runHere(List<Task> tasks, Interruption interruption) throws IOException, InterruptedException {
        try (Journal journal = new Journal(dir);
                Progress progress = narrator.progress(tasks.size())) {
            Pool pool = new Pool(tasks, jars, entry -> {
                journal.append(entry);
                progress.step();
            });
            interruption.calls(pool::stop);
            pool.run(jobs());
        }
    }

    /** Whether the job has ended; if not, it goes on without us. */
    private boolean await(Slurm slurm, Cluster cluster, int runs, Interruption interruption)
            throws IOException, InterruptedException {
        boolean ended = false;
        if (cluster.waits()) {
            try (Progress progress = narrator.progress(runs)) {
                ended = slurm.await(interruption, progress);
            }
        }
        if (!ended) {
            narrator.notice("the job goes on: the same command collects it, and 'scancel --name=" + slurm.jobName()
                    + "' ends it");
        }
        return ended;
    }
}
