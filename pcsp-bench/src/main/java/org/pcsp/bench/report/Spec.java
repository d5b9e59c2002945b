package org.pcsp.bench.report;

import java.util.LinkedHashMap;
import java.util.Map;

/** A solver's label, {@code name:key=value,key=value}. A label of any other form is a name without options. */
record Spec(String label, String name, Map<String, String> options) {
    static Spec of(String label) {
        int colon = label.indexOf(':');
        Map<String, String> options = new LinkedHashMap<>();
        for (String pair : label.substring(colon + 1).split(",", -1)) {
            int equals = pair.indexOf('=');
            if (colon <= 0 || equals <= 0) {
                return new Spec(label, label, Map.of());
            }
            options.put(
                    pair.substring(0, equals).strip(),
                    pair.substring(equals + 1).strip());
        }
        return new Spec(label, label.substring(0, colon), options);
    }

    String value(String option) {
        return options.getOrDefault(option, "default");
    }

    Map<String, String> without(String option) {
        Map<String, String> others = new LinkedHashMap<>(options);
        others.remove(option);
        return others;
    }
}
