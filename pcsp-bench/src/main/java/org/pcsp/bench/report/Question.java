package org.pcsp.bench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.pcsp.bench.stats.Contest;

/**
 * "Which solver is best?", or "which value of this solver's option?". A value's cost on a problem is the geometric
 * mean over the settings of the other options, so each problem still counts once.
 *
 * @param option empty when whole solvers are compared
 * @param entrants the solvers that stand for each entrant
 */
record Question(String solver, String option, Map<String, List<String>> entrants) {
    static Question ofSolvers(List<String> solvers) {
        return new Question("", "", Field.by(solvers.stream(), solver -> solver));
    }

    /** One question for each option that varies while the others stay equal. */
    static List<Question> ofOptions(List<String> solvers) {
        List<Question> questions = new ArrayList<>();
        Field.by(solvers.stream().map(Spec::of), Spec::name).forEach((name, specs) -> {
            for (String option : specs.stream()
                    .flatMap(spec -> spec.options().keySet().stream())
                    .distinct()
                    .toList()) {
                Map<String, List<String>> entrants = balanced(specs, option);
                if (entrants.size() > 1) {
                    questions.add(new Question(name, option, entrants));
                }
            }
        });
        return questions;
    }

    /** The most values that were run with equal other settings, each with just those settings. */
    private static Map<String, List<String>> balanced(List<Spec> specs, String option) {
        Map<String, List<String>> entrants = new LinkedHashMap<>();
        for (List<Spec> alike :
                Field.by(specs.stream(), spec -> spec.without(option)).values()) {
            Set<String> values = alike.stream().map(spec -> spec.value(option)).collect(Collectors.toSet());
            if (values.size() > entrants.size()) {
                entrants.clear();
            }
            if (entrants.isEmpty() || values.equals(entrants.keySet())) {
                alike.forEach(spec -> entrants.computeIfAbsent(spec.value(option), value -> new ArrayList<>())
                        .add(spec.label()));
            }
        }
        return entrants;
    }

    String subject() {
        return option.isEmpty() ? "solver" : option + " of " + solver;
    }

    /** The area only where every entrant shows its bounds on the way, and then first for an option. */
    List<Measure> measures(Field field) {
        if (!entrants.values().stream().flatMap(List::stream).allMatch(field::isTraced)) {
            return List.of(Measure.TIME);
        }
        return option.isEmpty() ? List.of(Measure.TIME, Measure.AREA) : List.of(Measure.AREA, Measure.TIME);
    }

    Contest contest(Field field, Measure measure) {
        return new Contest(costs(field, measure));
    }

    Map<String, double[]> costs(Field field, Measure measure) {
        Map<String, double[]> costs = new LinkedHashMap<>();
        entrants.forEach((entrant, solvers) -> {
            double[] logs = new double[field.rows().size()];
            for (String each : solvers) {
                double[] own = field.costs(each, measure);
                Arrays.setAll(logs, row -> logs[row] + Math.log(own[row]) / solvers.size());
            }
            costs.put(entrant, Arrays.stream(logs).map(Math::exp).toArray());
        });
        return costs;
    }
}
