package org.pcsp.bench.study;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.pcsp.bench.csv.CrossCheck;
import org.pcsp.bench.csv.CrossCheck.Disagreement;
import org.pcsp.bench.csv.RunRecord;
import org.pcsp.bench.csv.RunRecord.Provenance;
import org.pcsp.bench.csv.RunRecord.Status;
import org.pcsp.bench.study.Study.Group;

/** What a study tells its user: results on standard output, and progress and notices on standard error. */
public final class Narrator {
    private static final int EXAMPLES = 5;

    private final PrintWriter out;
    private final PrintWriter err;
    private final UnaryOperator<String> printable;

    /** {@code printable} makes users' text safe for a terminal. */
    public Narrator(PrintWriter out, PrintWriter err, UnaryOperator<String> printable) {
        this.out = out;
        this.err = err;
        this.printable = printable;
    }

    void notice(String text) {
        err.println("pcsp: " + printable.apply(text));
        err.flush();
    }

    Progress progress(int runs) {
        return new Progress(runs, err);
    }

    void foresee(Plan plan, List<Task> missing, int jobs) {
        for (Group group : plan.study().groups()) {
            List<Task> tasks = plan.tasks().stream()
                    .filter(task -> task.isRunnable() && task.source().group().equals(group.name()))
                    .toList();
            long solvers = tasks.stream()
                    .map(task -> task.entrant().label())
                    .distinct()
                    .count();
            say(group.name() + ": " + Wording.count(group.sources().size(), "problem") + ", "
                    + Wording.count(solvers, "solver") + ", " + Wording.count(tasks.size(), "run") + " of at most "
                    + Wording.duration(group.settings().limits().seconds()) + " on the "
                    + group.settings().clock()
                    + " clock");
        }
        say(outlook(plan, missing, jobs));
    }

    /** {@code jobs} is 0 on a cluster, whose machines and pace we do not know. */
    void begin(Plan plan, List<RunRecord> done, List<Task> missing, int jobs) {
        notice(outlook(plan, missing, jobs));
        Provenance here = Host.provenance("");
        for (RunRecord run : missing.isEmpty() ? List.<RunRecord>of() : done) {
            Provenance there = run.provenance();
            if (!there.build().equals(here.build())
                    || !there.jvm().equals(here.jvm())
                    || (jobs > 0 && !there.machine().equals(here.machine()))) {
                notice("warning: earlier runs were made with " + describe(there) + ", and this is " + describe(here)
                        + "; their times may not compare");
                return;
            }
        }
    }

    /** Sums the runs up, and says whether they pass the checks. */
    boolean conclude(List<RunRecord> runs, Path file) {
        List<String> counts = new ArrayList<>();
        for (Status status : Status.values()) {
            long count =
                    runs.stream().filter(run -> run.result().status() == status).count();
            if (count > 0) {
                counts.add(count + " " + status);
            }
        }
        say(Wording.count(runs.size(), "run") + " in " + file
                + (counts.isEmpty() ? "" : ": " + String.join(", ", counts)));
        examples(
                "failed: ",
                runs.stream()
                        .filter(run -> run.result().status() == Status.FAILED)
                        .map(run -> run.solver() + " on " + run.instance().name() + ": "
                                + run.result().cause())
                        .toList());
        List<String> changed = changedProblems(runs);
        examples("NOT THE SAME PROBLEM: ", changed);
        List<Disagreement> disagreements = CrossCheck.of(runs);
        examples(
                "SOLVERS DISAGREE: ",
                disagreements.stream().map(Disagreement::message).toList());
        return disagreements.isEmpty() && changed.isEmpty();
    }

    void unfinished(int missing, String advice) {
        say(Wording.count(missing, "run") + " still to make; " + advice);
    }

    void reported(Path page) {
        say("report: " + page);
    }

    private static List<String> changedProblems(List<RunRecord> runs) {
        Map<String, String> hashes = new HashMap<>();
        return runs.stream()
                .map(RunRecord::instance)
                .filter(one -> !one.hash().isEmpty()
                        && !hashes.computeIfAbsent(one.name(), name -> one.hash())
                                .equals(one.hash()))
                .map(one -> one.name() + " changed between runs; start again in another folder")
                .distinct()
                .toList();
    }

    private static String outlook(Plan plan, List<Task> missing, int jobs) {
        long runs = plan.tasks().stream().filter(Task::isRunnable).count();
        String text = plan.study().name() + ": " + Wording.count(runs, "run");
        if (missing.size() < runs) {
            text += ", " + missing.size() + " to make now";
        }
        return missing.isEmpty() || jobs == 0
                ? text
                : text + "; at most " + Wording.duration(Plan.longest(missing, jobs)) + " with "
                        + Wording.count(jobs, "job");
    }

    private static String describe(Provenance provenance) {
        return provenance.build() + " on " + provenance.jvm() + " and " + provenance.machine();
    }

    private void examples(String prefix, List<String> lines) {
        lines.stream().limit(EXAMPLES).forEach(line -> say(prefix + line));
        if (lines.size() > EXAMPLES) {
            say(prefix + "and " + (lines.size() - EXAMPLES) + " more");
        }
    }

    private void say(String line) {
        out.println(printable.apply(line));
        out.flush();
    }
}
