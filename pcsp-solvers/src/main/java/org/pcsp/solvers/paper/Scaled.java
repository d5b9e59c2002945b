package org.pcsp.solvers.paper;

import org.pcsp.model.Probability;

/** A probability that changes in place, for loops that must not allocate. Its own exponent keeps it from underflow. */
final class Scaled {
    private static final int STEP = 256;
    private static final double SMALL = 0x1p-256;
    private static final double LN_2 = Math.log(2);

    /** 0, or at least {@link #SMALL}. */
    private double mantissa;

    private int exponent;

    double mantissa() {
        return mantissa;
    }

    int exponent() {
        return exponent;
    }

    Scaled set(double newMantissa, int newExponent) {
        mantissa = newMantissa;
        exponent = newExponent;
        return this;
    }

    Scaled set(Scaled other) {
        return set(other.mantissa, other.exponent);
    }

    void multiply(double factor) {
        double rest = factor;
        for (; rest < SMALL && rest > 0; rest /= SMALL) {
            exponent -= STEP;
        }
        mantissa *= rest;
        if (mantissa < SMALL) {
            mantissa /= SMALL;
            exponent -= STEP;
        }
    }

    void add(Scaled other) {
        add(other.mantissa, other.exponent);
    }

    void add(double otherMantissa, int otherExponent) {
        if (exponent == otherExponent || otherMantissa == 0) {
            mantissa += otherMantissa;
        } else if (mantissa == 0 || exponent < otherExponent) {
            set(otherMantissa + Math.scalb(mantissa, exponent - otherExponent), otherExponent);
        } else {
            mantissa += Math.scalb(otherMantissa, otherExponent - exponent);
        }
    }

    boolean isZero() {
        return mantissa == 0;
    }

    double log() {
        return Math.log(mantissa) + exponent * LN_2;
    }

    Probability toProbability() {
        return Probability.of(mantissa, exponent);
    }
}
