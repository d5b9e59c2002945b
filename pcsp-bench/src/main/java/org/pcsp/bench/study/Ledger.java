package org.pcsp.bench.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.pcsp.bench.csv.Results;
import org.pcsp.bench.csv.RunRecord;
import org.pcsp.bench.csv.TracePoint;
import org.pcsp.model.InputException;

/** The runs that a folder holds, in its CSV files and its journals together, each of them once. */
final class Ledger {
    private final Path dir;
    private final Plan plan;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final List<Path> journals;

    Ledger(Path dir, Plan plan) throws IOException {
        this.dir = dir;
        this.plan = plan;
        journals = Journal.files(dir);
        if (Results.existIn(dir)) {
            Map<String, List<TracePoint>> traces = Results.readTraces(dir);
            for (RunRecord run : Results.readRuns(dir)) {
                entries.put(run.id(), new Entry(run, traces.getOrDefault(run.id(), List.of())));
            }
        }
        for (Path journal : journals) {
            Journal.read(journal)
                    .forEach(entry -> entries.putIfAbsent(entry.run().id(), entry));
        }
        // A file that could not be read has no results to keep, and once mended it is another problem.
        entries.values()
                .removeIf(entry ->
                        isStray(entry.run()) && entry.run().instance().hash().isEmpty());
    }

    /** Refuses a folder that holds another study's runs, or, unless they are to go, runs that this study has not. */
    void check(boolean prune) {
        List<RunRecord> strays = new ArrayList<>();
        for (Entry entry : entries.values()) {
            RunRecord run = entry.run();
            if (!run.study().equals(plan.study().name())) {
                throw new InputException(dir + " holds results of the study '" + run.study() + "', not of '"
                        + plan.study().name() + "'; choose another --out");
            }
            if (isStray(run)) {
                strays.add(run);
            }
        }
        if (!strays.isEmpty() && !prune) {
            RunRecord first = strays.get(0);
            throw new InputException(dir + " holds " + Wording.count(strays.size(), "run")
                    + " that this study does not have, such as " + first.solver() + " on "
                    + first.instance().name() + " (" + first.goal() + ", "
                    + Wording.duration(first.limits().seconds())
                    + ", " + first.limits().megabytes()
                    + " MB). Its problems, solvers, plug-ins or settings have changed."
                    + " Choose another --out, or delete those runs with --prune");
        }
    }

    boolean isStray(RunRecord run) {
        return !plan.has(run.id());
    }

    /** Forgets runs, and says how many. */
    int drop(Predicate<RunRecord> unwanted) {
        int before = entries.size();
        entries.values().removeIf(entry -> unwanted.test(entry.run()));
        return before - entries.size();
    }

    boolean hasJournals() {
        return !journals.isEmpty();
    }

    /** The runs still to make, in the order in which to make them. */
    List<Task> missing() {
        return plan.schedule().stream()
                .filter(task -> task.isRunnable() && !entries.containsKey(task.id()))
                .toList();
    }

    /** In the study's order. */
    List<RunRecord> runs() {
        List<RunRecord> runs = new ArrayList<>();
        for (Task task : plan.tasks()) {
            Entry entry = entries.get(task.id());
            if (entry != null) {
                runs.add(task.renamed(entry.run()));
            }
        }
        return runs;
    }

    /** Replaces the CSV files. The journals go last, and only if nobody is writing them, so a kill loses nothing. */
    void save(boolean clearJournals) throws IOException {
        Map<String, List<TracePoint>> traces = new HashMap<>();
        entries.forEach((id, entry) -> traces.put(id, entry.trace()));
        Results.write(dir, runs(), traces, plan.study().compress());
        if (clearJournals) {
            for (Path journal : journals) {
                Files.deleteIfExists(journal);
            }
            Journal.folder(dir).toFile().delete();
        }
    }
}
