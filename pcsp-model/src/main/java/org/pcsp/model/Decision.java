package org.pcsp.model;

import java.util.Map;

/** A pure decision d: a value for every decision variable. */
public final class Decision extends Assignment {
    private Decision(Problem problem, int[] positions) {
        super(problem.variables(), positions);
    }

    public static Decision of(Problem problem, Map<String, ?> values) {
        return new Decision(problem, positions(problem.variables(), values));
    }

    public static Decision ofPositions(Problem problem, int... positions) {
        return new Decision(problem, positions);
    }
}
