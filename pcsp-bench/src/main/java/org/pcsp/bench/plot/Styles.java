package org.pcsp.bench.plot;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One style for each name, in every plot of a report. */
public final class Styles {
    private final Map<String, Style> styles = new HashMap<>();

    /** A name among the {@code regulars} gets the same style in every report; the others share out the rest. */
    public Styles(Collection<String> names, List<String> regulars) {
        names.stream().filter(regulars::contains).forEach(name -> styles.put(name, Style.nth(regulars.indexOf(name))));
        int slot = 0;
        for (String name : names) {
            while (styles.containsValue(Style.nth(slot))) {
                slot++;
            }
            styles.putIfAbsent(name, Style.nth(slot));
        }
    }

    public Style of(String name) {
        return styles.getOrDefault(name, Style.NEUTRAL);
    }
}
