package org.pcsp.bench.jmh.harness;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A benchmark method in one mode with one value for each parameter: the unit that is measured, stored and resumed.
 *
 * @param benchmark JMH's name, {@code package.Class.method}
 * @param mode JMH's short label, such as {@code avgt}
 */
record Case(String benchmark, String mode, SortedMap<String, String> parameters) {
    /** The parameters whose values compete. Plug-ins add to them. */
    static final String SOLVER = "solver";

    static final String PICK = "pick";

    String suite() {
        return suiteOf(benchmark);
    }

    static String suiteOf(String benchmark) {
        return benchmark.replaceFirst("^.*?(\\w+)Suite\\..*", "$1").toLowerCase(Locale.ROOT);
    }

    String method() {
        return benchmark.substring(benchmark.lastIndexOf('.') + 1);
    }

    private String competing() {
        return parameters.containsKey(PICK) ? PICK : SOLVER;
    }

    /** Empty if the benchmark has no competitors. */
    String competitor() {
        return parameters.getOrDefault(competing(), "");
    }

    /** What the competitors have in common. */
    Case task() {
        SortedMap<String, String> others = new TreeMap<>(parameters);
        others.remove(competing());
        return new Case(benchmark, mode, others);
    }

    List<String> settings() {
        return parameters.entrySet().stream().map(Map.Entry::toString).toList();
    }

    @Override
    public String toString() {
        return suite() + "." + method()
                + settings().stream().map(each -> " " + each).collect(Collectors.joining());
    }
}
