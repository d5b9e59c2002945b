package org.pcsp.bench.study;

import java.util.List;
import java.util.Locale;

/**
 * A solver in a study: one of the library's or a plug-in's, by its spec, or an outside program.
 *
 * @param spec empty for an outside program
 * @param command as the study states it, with placeholders
 * @param input the extension of the file that the program reads
 * @param answer a pattern whose group is the value; empty for a preset, or for the JSON of {@code solve}
 * @param version a pattern whose group is the program's version, or empty
 */
record Entrant(
        String label,
        String spec,
        String preset,
        List<String> command,
        String input,
        String answer,
        String version,
        double tolerance) {

    static Entrant own(String label, String spec) {
        return new Entrant(label, spec, "", List.of(), "json", "", "", 0);
    }

    static Entrant read(Packet in) {
        return new Entrant(in.text(), in.text(), in.text(), in.list(), in.text(), in.text(), in.text(), in.number());
    }

    void write(Packet out) {
        out.add(label, spec, preset).addList(command).add(input, answer, version, tolerance);
    }

    boolean isOutside() {
        return spec.isEmpty();
    }

    /** The solver's name without its options. */
    String solverName() {
        int colon = spec.indexOf(':');
        return (colon < 0 ? spec : spec.substring(0, colon)).strip();
    }

    /** Whether the spec sets an option to this value, as it does with a plug-in's pick. */
    boolean picks(String pick) {
        String settings = spec.substring(spec.indexOf(':') + 1).replace(" ", "");
        return List.of(settings.split(",", -1)).contains("pick=" + pick);
    }

    /** The environment variable that can name a preset's program. */
    String variable() {
        return preset.toUpperCase(Locale.ROOT);
    }
}
