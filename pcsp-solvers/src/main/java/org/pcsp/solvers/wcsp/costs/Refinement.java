package org.pcsp.solvers.wcsp.costs;

import java.util.Locale;

/** What can be switched off, to measure what it is worth. No answer depends on any of them. */
public enum Refinement {
    PARTS("Solve independent parts apart."),
    ELIMINATION("Eliminate variables with at most two neighbours, and whole parts of small width."),
    MESSAGES("Raise the bound by passing costs along the edges until it stalls."),
    PAIRS("Move costs out of wider tables onto pairs of variables."),
    PACKING("Bound on costs that are rounded down and packed four to a word."),
    ANNEALING("Look for good decisions by simulated annealing."),
    BEST_FIRST("Return often to the open branch with the best bound.");

    private final String description;

    Refinement(String description) {
        this.description = description;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String description() {
        return description;
    }
}
