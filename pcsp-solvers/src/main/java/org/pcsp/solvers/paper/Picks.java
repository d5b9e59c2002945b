package org.pcsp.solvers.paper;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.pcsp.model.InputException;
import org.pcsp.solvers.Pick;

/** The built-in picks, and the way to those that other jars provide. */
public final class Picks {
    public static final Pick MOST_PROBABLE = new BuiltIn("most-probable");

    private static final List<Pick> BUILT_IN = List.of(
            new BuiltIn("first-in"),
            new BuiltIn("last-in"),
            MOST_PROBABLE,
            new BuiltIn("least-probable"),
            new BuiltIn("most-worlds"),
            new BuiltIn("most-constrained"),
            new BuiltIn("random"));

    private record BuiltIn(String name) implements Pick {
        @Override
        public double priority(Candidate environment) {
            return switch (name) {
                case "first-in" -> (double) -environment.serial();
                case "last-in" -> (double) environment.serial();
                case "most-probable" -> environment.logProbability();
                case "least-probable" -> -environment.logProbability();
                case "most-worlds" -> environment.logWorlds();
                case "most-constrained" -> environment.constrainedness();
                default -> environment.random();
            };
        }
    }

    private Picks() {}

    /** Looks afresh on each call, since the context class loader may have gained a jar. */
    static Map<String, Pick> byName() {
        Map<String, Pick> picks = new LinkedHashMap<>();
        for (Pick pick : BUILT_IN) {
            picks.put(pick.name(), pick);
        }
        for (Pick pick : ServiceLoader.load(Pick.class)) {
            if (picks.putIfAbsent(pick.name(), pick) != null) {
                throw new InputException("two picks are named '" + pick.name() + "'; rename "
                        + pick.getClass().getName());
            }
        }
        return picks;
    }
}
