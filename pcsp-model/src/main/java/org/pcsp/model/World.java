package org.pcsp.model;

import java.util.Map;

/** A world ω: a value for every parameter. */
public final class World extends Assignment {
    private World(Problem problem, int[] positions) {
        super(problem.parameters(), positions);
    }

    public static World of(Problem problem, Map<String, ?> values) {
        return new World(problem, positions(problem.parameters(), values));
    }

    public static World ofPositions(Problem problem, int... positions) {
        return new World(problem, positions);
    }
}
