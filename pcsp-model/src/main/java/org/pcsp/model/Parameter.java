package org.pcsp.model;

import java.util.List;

/** A parameter λ: an unknown that the world sets, with its distribution given its parents in a Bayesian network. */
public final class Parameter extends Unknown {
    private final List<Parameter> given;
    private final double[] table;

    Parameter(String name, Domain domain, int index, int id, List<Parameter> given, double[] table) {
        super(name, domain, index, id);
        this.given = List.copyOf(given);
        this.table = table;
    }

    /** The parents; none for an independent parameter. */
    public List<Parameter> given() {
        return given;
    }

    /** The number of combinations of the parents' values. */
    public int rows() {
        return table.length / size();
    }

    /** The probability of a value in one row of the table; the last parent varies fastest. */
    public double probability(int row, int position) {
        return table[row * size() + position];
    }

    /** The probability of a value, for a parameter without parents. */
    public double probability(int position) {
        if (!given.isEmpty()) {
            throw new IllegalStateException(name() + " depends on " + given);
        }
        return table[position];
    }

    boolean hasZero() {
        for (double probability : table) {
            if (probability == 0) {
                return true;
            }
        }
        return false;
    }
}
