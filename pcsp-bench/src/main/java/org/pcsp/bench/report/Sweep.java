package org.pcsp.bench.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The problems along one numeric generator option, the others held: a panel of a plot against that option. */
record Sweep(String title, SortedMap<Double, Field> points) {
    static final String TIGHTNESS = "tightness";

    /** The sweeps by option: tightness, and the option with the most values unless it is minor beside tightness. */
    static Map<String, List<Sweep>> of(Field field) {
        Map<String, List<Sweep>> sweeps = new LinkedHashMap<>();
        for (Field group : field.groups().values()) {
            List<String> numeric = group.swept().stream()
                    .filter(option -> group.values(option).stream().allMatch(v -> v.matches("-?\\d*\\.?\\d+")))
                    .toList();
            List<String> axes = new ArrayList<>(numeric.contains(TIGHTNESS) ? List.of(TIGHTNESS) : List.of());
            numeric.stream()
                    .filter(option -> !option.equals(TIGHTNESS))
                    .max(Comparator.comparingInt(option -> group.values(option).size()))
                    .filter(option -> axes.isEmpty() || (group.values(option).size() > 3 && !option.equals("arity")))
                    .ifPresent(axes::add);
            for (String axis : axes) {
                // An option that moves in step with the axis, as sizes do, makes no panel of its own.
                List<String> held = group.swept().stream()
                        .filter(option -> group.split(row -> row.option(axis)).values().stream()
                                .anyMatch(point -> point.values(option).size() > 1))
                        .toList();
                group.split(row -> Field.name(row, held)).forEach((title, line) -> sweeps.computeIfAbsent(
                                axis, name -> new ArrayList<>())
                        .add(new Sweep(title, new TreeMap<>(line.split(row -> Double.parseDouble(row.option(axis)))))));
            }
        }
        return sweeps;
    }

    double[] x() {
        return points.keySet().stream().mapToDouble(x -> x).toArray();
    }

    double[] y(ToDoubleFunction<Field> value) {
        return points.values().stream().mapToDouble(value).toArray();
    }
}
