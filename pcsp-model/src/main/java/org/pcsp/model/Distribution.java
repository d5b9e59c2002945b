package org.pcsp.model;

import java.math.BigDecimal;
import java.math.MathContext;

/** Reads and checks probabilities. */
final class Distribution {
    private static final double TOLERANCE = 1e-6;

    private Distribution() {}

    /** A number or a fraction, kept exact so that its complement loses no digits. */
    static BigDecimal parse(String text) {
        BigDecimal value;
        try {
            int slash = text.indexOf('/');
            value = slash < 0
                    ? new BigDecimal(text.strip())
                    : new BigDecimal(text.substring(0, slash).strip())
                            .divide(new BigDecimal(text.substring(slash + 1).strip()), MathContext.DECIMAL128);
        } catch (NumberFormatException | ArithmeticException e) {
            throw new InputException("'" + text + "' is not a probability: write a number or a fraction", e);
        }
        if (value.signum() < 0 || value.compareTo(BigDecimal.ONE) > 0) {
            throw new InputException("the probability " + text + " is not between 0 and 1");
        }
        return value;
    }

    /** Scales each row to 1. A row that is off by rounding alone is left, so that writing and reading change nothing. */
    static double[] scaled(double[] table, int size) {
        double[] scaled = table.clone();
        for (int from = 0; from < table.length; from += size) {
            double sum = 0;
            for (int at = from; at < from + size; at++) {
                if (!(table[at] >= 0 && table[at] <= 1 + TOLERANCE)) {
                    throw new InputException("the probability " + table[at] + " is not between 0 and 1");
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
                    scaled[at] /= sum;
                }
            }
        }
        return scaled;
    }
}
