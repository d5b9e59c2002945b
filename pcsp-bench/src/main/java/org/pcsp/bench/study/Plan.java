package org.pcsp.bench.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.pcsp.bench.csv.RunRecord.Clock;
import org.pcsp.bench.study.Study.Group;
import org.pcsp.model.Goal;

/** Every run of a study, with the solvers and picks that plug-ins add to it. */
final class Plan {
    private static final String PICKER = "decomposition";

    private final Study study;
    private final List<Task> tasks = new ArrayList<>();
    private final List<Task> schedule = new ArrayList<>();
    private final Set<String> ids = new HashSet<>();
    private final Map<Entrant, String> programs = new HashMap<>();
    private final Set<String> notices = new LinkedHashSet<>();

    Plan(Study study, Plugins plugins) {
        this.study = study;
        List<Entrant> named = study.groups().stream()
                .flatMap(group -> group.solvers().values().stream().flatMap(List::stream))
                .toList();
        List<String> solvers = new ArrayList<>(plugins.solvers());
        solvers.removeIf(
                name -> named.stream().anyMatch(other -> other.solverName().equals(name)));
        List<String> picks = new ArrayList<>(plugins.picks());
        picks.removeIf(name -> named.stream().anyMatch(other -> other.picks(name)));
        if (!picks.isEmpty()
                && named.stream().noneMatch(other -> other.solverName().equals(PICKER))) {
            notices.add(
                    "the study has no " + PICKER + " solver, so it does not use the picks " + String.join(", ", picks));
        }
        for (Group group : study.groups()) {
            Map<Goal, List<Entrant>> field = new LinkedHashMap<>();
            group.solvers().forEach((goal, entrants) -> field.put(goal, joined(entrants, solvers, picks)));
            group.sources().forEach(source -> add(group, source, field));
        }
        // Seed by seed: the time left can then be foreseen, and a study cut short still covers its whole sweep.
        schedule.sort(Comparator.comparingLong(task -> task.source().seed()));
    }

    Study study() {
        return study;
    }

    /** In the order of the study file. */
    List<Task> tasks() {
        return tasks;
    }

    /** The same tasks in the order in which they run; those of one problem are adjacent. */
    List<Task> schedule() {
        return schedule;
    }

    boolean has(String id) {
        return ids.contains(id);
    }

    Set<String> notices() {
        return notices;
    }

    /** Deals whole problems out in turn, so that the solvers of one problem are timed on one machine. */
    static List<List<Task>> deal(List<Task> tasks, int hands) {
        Map<String, Integer> problems = new HashMap<>();
        List<List<Task>> dealt = new ArrayList<>();
        for (Task task : tasks) {
            int hand = problems.computeIfAbsent(task.source().key(), key -> problems.size()) % hands;
            if (hand == dealt.size()) {
                dealt.add(new ArrayList<>());
            }
            dealt.get(hand).add(task);
        }
        return dealt;
    }

    /** The seconds needed if each worker warms up once and every run reaches its time limit. */
    static double longest(List<Task> tasks, int jobs) {
        double total = 0;
        double last = 0;
        Map<String, Double> warmups = new HashMap<>();
        for (Task task : tasks) {
            Settings settings = task.settings();
            total += settings.limits().seconds();
            last = Math.max(last, settings.limits().seconds());
            warmups.put(task.warmupKey(), settings.clock() == Clock.SEARCH ? settings.warmup() : 0);
        }
        double warmup =
                warmups.values().stream().mapToDouble(Double::doubleValue).sum();
        return (total - last) / jobs + last + warmup;
    }

    private static List<Entrant> joined(List<Entrant> entrants, List<String> solvers, List<String> picks) {
        List<Entrant> all = new ArrayList<>(entrants);
        if (entrants.stream().anyMatch(entrant -> entrant.solverName().equals(PICKER))) {
            picks.forEach(pick -> all.add(Entrant.own(PICKER + ":pick=" + pick, PICKER + ":pick=" + pick)));
        }
        solvers.forEach(solver -> all.add(Entrant.own(solver, solver)));
        return all;
    }

    private void add(Group group, Source source, Map<Goal, List<Entrant>> field) {
        int first = tasks.size();
        field.forEach((goal, entrants) -> {
            for (Entrant entrant : entrants) {
                String program = entrant.isOutside() ? programs.computeIfAbsent(entrant, this::program) : "";
                for (int repetition = 1; repetition <= group.repetitions(); repetition++) {
                    String id = Task.id(study.name(), source, goal, entrant, repetition, group.settings());
                    ids.add(id);
                    tasks.add(new Task(
                            id,
                            study.name(),
                            source,
                            goal,
                            entrant,
                            repetition,
                            group.settings(),
                            program,
                            study.home().toString()));
                }
            }
        });
        // No solver is always first on a problem, or always after the same rival.
        List<Task> shuffled = new ArrayList<>(tasks.subList(first, tasks.size()));
        Collections.shuffle(shuffled, new Random(source.key().hashCode()));
        schedule.addAll(shuffled);
    }

    private String program(Entrant entrant) {
        String name = entrant.command().get(0);
        boolean isStandard = name.equals(entrant.preset());
        String chosen = isStandard ? System.getenv(entrant.variable()) : null;
        String found = (chosen == null ? Programs.find(name, study.home()) : Programs.find(chosen, Path.of("")))
                .map(Path::toString)
                .orElse("");
        if (found.isEmpty()) {
            notices.add(
                    entrant.label() + " is skipped: the program '" + (chosen == null ? name : chosen) + "' is not found"
                            + (isStandard ? "; install it, or set " + entrant.variable() + " to its path" : ""));
        }
        return found;
    }
}
