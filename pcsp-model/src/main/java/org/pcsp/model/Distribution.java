package org.pcsp.model;

import java.math.BigDecimal;
import java.math.MathContext;

/** Checks probabilities. */
final class Distribution {
    private static final double TOLERANCE = 1e-6;
    private static final double LEAST = 1e-307;

    private Distribution() {}

    /** Scales each row to 1. A row that is off by rounding alone is left, so that writing and reading change nothing. */
    static double[] scaled(double[] table, int size) {
        double[] scaled = table.clone();
        for (int from = 0; from < table.length; from += size) {
            double sum = 0;
            for (int at = from; at < from + size; at++) {
                if (!(table[at] >= 0 && table[at] <= 1 + TOLERANCE)) {
                    throw new InputException("the probability " + table[at] + " is not between 0 and 1");
                }
                if (table[at] > 0 && table[at] < LEAST) {
                    throw new InputException("the probability " + table[at] + " is too small: the least is 1e-307");
                }
                sum += table[at];
            }
            if (Math.abs(sum - 1) > TOLERANCE * (1 + 1e-9)) {
                String row = table.length > size ? " of row " + (from / size + 1) : "";
                BigDecimal shown =
                        new BigDecimal(sum).round(new MathContext(10)).stripTrailingZeros();
                throw new InputException("the probabilities" + row + " sum to " + shown.toPlainString() + ", not 1");
            }
            if (Math.abs(sum - 1) > size * Math.ulp(1.0)) {
                for (int at = from; at < from + size; at++) {
                    scaled[at] = table[at] == 0 ? 0 : Math.max(table[at] / sum, LEAST);
                }
            }
        }
        return scaled;
    }
}
