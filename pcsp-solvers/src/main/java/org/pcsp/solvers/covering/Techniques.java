package org.pcsp.solvers.covering;

import java.util.List;
import java.util.Map;
import org.pcsp.solvers.Solver;

/** The techniques that are on. Each can be switched off, to measure what it is worth. */
record Techniques(
        boolean boxes,
        boolean parts,
        boolean improve,
        boolean blocks,
        boolean reuse,
        boolean sweep,
        boolean dominance) {
    static Techniques of(Map<String, String> settings) {
        return new Techniques(
                on(settings, "boxes"),
                on(settings, "parts"),
                on(settings, "improve"),
                on(settings, "blocks"),
                on(settings, "reuse"),
                on(settings, "sweep"),
                on(settings, "dominance"));
    }

    static List<Solver.Option> options() {
        return List.of(
                option("boxes", "cover boxes of worlds when the whole world is seen first"),
                option("parts", "cover independent parts apart"),
                option("improve", "seek decisions that cover more, by local moves and by the order of values"),
                option("blocks", "settle all the worlds of a small box in one search"),
                option("reuse", "try earlier decisions before searching for new ones"),
                option("sweep", "sweep along a banded problem"),
                option("dominance", "drop the dominated tuples in a sweep"));
    }

    private static boolean on(Map<String, String> settings, String key) {
        return !"off".equals(settings.get(key));
    }

    private static Solver.Option option(String key, String description) {
        return new Solver.Option(key, "on", List.of("on", "off"), description);
    }
}
