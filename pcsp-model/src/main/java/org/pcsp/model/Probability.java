package org.pcsp.model;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.input.Phrases;

/** A non-negative number with a double's precision and an exponent of its own, so that products never underflow. */
public final class Probability implements Comparable<Probability> {
    public static final Probability ZERO = new Probability(0, 0);
    public static final Probability ONE = new Probability(1, 0);

    private static final double LN_2 = Math.log(2);
    private static final MathContext WIDE = new MathContext(40);
    private static final MathContext PRINTED = new MathContext(15);

    /** In [1, 2), or 0. */
    private final double mantissa;

    private final long exponent;

    private Probability(double mantissa, long exponent) {
        this.mantissa = mantissa;
        this.exponent = exponent;
    }

    public static Probability of(double value) {
        return of(value, 0);
    }

    /** The number {@code value * 2^exponent}. */
    public static Probability of(double value, long exponent) {
        if (!(value >= 0) || Double.isInfinite(value)) {
            throw new IllegalArgumentException("not a probability: " + value);
        }
        if (value == 0) {
            return ZERO;
        }
        if (value < Double.MIN_NORMAL) {
            return of(value * 0x1p64, exponent - 64);
        }
        int own = Math.getExponent(value);
        return new Probability(Math.scalb(value, -own), exponent + own);
    }

    /** The number whose natural logarithm is {@code log}. */
    public static Probability exp(double log) {
        if (log == Double.NEGATIVE_INFINITY) {
            return ZERO;
        }
        long twos = Math.round(log / LN_2);
        return of(Math.exp(log - (double) twos * LN_2), twos);
    }

    /** Reads what {@link #toString} writes, or any other non-negative decimal number. */
    public static Probability parse(String text) {
        try {
            BigDecimal value = new BigDecimal(text.strip());
            long tens = (long) value.precision() - value.scale();
            if (Math.abs(tens) < 300) {
                return of(value.doubleValue());
            }
            int twos = Math.toIntExact(Math.round((double) tens / Math.log10(2)));
            return of(value.multiply(powerOfTwo(-twos), WIDE).doubleValue(), twos);
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw new InputException(Phrases.quote(text) + " is not a probability", e);
        }
    }

    public Probability times(Probability other) {
        return of(mantissa * other.mantissa, exponent + other.exponent);
    }

    public Probability times(double factor) {
        return factor < 0x1p-900 ? times(of(factor)) : of(mantissa * factor, exponent);
    }

    public Probability dividedBy(Probability other) {
        return of(mantissa / other.mantissa, exponent - other.exponent);
    }

    public Probability plus(Probability other) {
        return compareTo(other) < 0 ? other.plus(this) : of(mantissa + other.scaledTo(exponent), exponent);
    }

    /** The difference, or zero if {@code other} is the larger. */
    public Probability minus(Probability other) {
        return compareTo(other) <= 0 ? ZERO : of(mantissa - other.scaledTo(exponent), exponent);
    }

    public Probability min(Probability other) {
        return compareTo(other) <= 0 ? this : other;
    }

    public Probability max(Probability other) {
        return compareTo(other) >= 0 ? this : other;
    }

    public boolean isZero() {
        return mantissa == 0;
    }

    /** Whether the two differ by at most {@code tolerance} times the larger. */
    public boolean isCloseTo(Probability other, double tolerance) {
        Probability larger = max(other);
        return larger.minus(min(other)).compareTo(larger.times(tolerance)) <= 0;
    }

    /** The nearest double, which is 0 below about 1e-324. */
    public double doubleValue() {
        return scaledTo(0);
    }

    /** The natural logarithm; negative infinity for 0. */
    public double log() {
        return Math.abs(exponent) < 1000 ? Math.log(doubleValue()) : Math.log(mantissa) + (double) exponent * LN_2;
    }

    public double log10() {
        return Math.abs(exponent) < 1000 ? Math.log10(doubleValue()) : log() / Math.log(10);
    }

    private double scaledTo(long base) {
        return Math.scalb(mantissa, (int) Math.max(-2000, Math.min(2000, exponent - base)));
    }

    private static BigDecimal powerOfTwo(long power) {
        return BigDecimal.valueOf(2).pow(Math.toIntExact(power), WIDE);
    }

    @Override
    public int compareTo(Probability other) {
        if (isZero() || other.isZero() || exponent == other.exponent) {
            return Double.compare(mantissa, other.mantissa);
        }
        return Long.compare(exponent, other.exponent);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Probability that && compareTo(that) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * Double.hashCode(mantissa) + Long.hashCode(exponent);
    }

    /** A JSON number with the true exponent, rounded to 15 significant digits, without trailing zeros. */
    @Override
    public String toString() {
        BigDecimal value = new BigDecimal(mantissa).multiply(powerOfTwo(exponent), PRINTED);
        return value.stripTrailingZeros().toString().replace('E', 'e');
    }
}
