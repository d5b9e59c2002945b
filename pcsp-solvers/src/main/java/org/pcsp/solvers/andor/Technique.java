package org.pcsp.solvers.andor;

import java.util.Locale;

/** The ways to a value. The search takes every problem; the others take some problems of Boolean clauses. */
enum Technique {
    SEARCH,
    DIAGRAM,
    BITSETS,
    SCENARIOS,
    EXCEPTIONS;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
