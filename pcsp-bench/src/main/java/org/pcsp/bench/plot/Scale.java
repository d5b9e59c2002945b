package org.pcsp.bench.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** An axis fitted to data: its range and its ticks. Whatever the data, the range is one that XChart accepts. */
final class Scale {
    private static final double MARGIN = 0.04;

    final Axis axis;
    private final boolean whole;
    // On a logarithmic axis these are exponents.
    private final double low;
    private final double high;
    private final double pad;

    record Tick(double value, String label) {}

    Scale(Axis axis, DoubleStream data) {
        this.axis = axis;
        double[] values = data.filter(v -> Double.isFinite(v) && (v > 0 || !axis.logarithmic()))
                .toArray();
        whole = Arrays.stream(values).allMatch(v -> v == Math.rint(v));
        DoubleSummaryStatistics range = Arrays.stream(values).map(this::flat).summaryStatistics();
        double from = Double.isNaN(axis.min()) ? (values.length == 0 ? 0 : range.getMin()) : flat(axis.min());
        double to = Math.max(from, Double.isNaN(axis.max()) ? range.getMax() : flat(axis.max()));
        double least = axis.logarithmic() ? 0.3 : to - from > 1e-9 * Math.abs(to) ? 0 : Math.max(1, Math.abs(to));
        double missing = Math.max(0, least - (to - from));
        low = Double.isNaN(axis.min()) ? from - missing / 2 : from;
        high = Math.max(to, low + least);
        pad = axis.rows().isEmpty() ? (high - low) * MARGIN : 0;
    }

    private double flat(double value) {
        return axis.logarithmic() ? Math.log10(Math.max(value, 1e-280)) : value;
    }

    private double raised(double flat) {
        return axis.logarithmic() ? Math.pow(10, flat) : flat;
    }

    double min() {
        return raised(low - pad);
    }

    double max() {
        return raised(high + pad);
    }

    /** Where a value is drawn: infinities and what a logarithm cannot take lie at the ends. NaN stays a hole. */
    double place(double value) {
        double inside = Math.max(raised(low), Math.min(raised(high), value));
        return axis.rows().isEmpty() ? inside : low + high - inside;
    }

    /** How far along the axis a placed value lies, from 0 to 1. */
    double share(double placed) {
        return (flat(placed) - low + pad) / (high - low + 2 * pad);
    }

    /** At most about this many ticks. */
    List<Tick> ticks(int most) {
        List<Tick> ticks = new ArrayList<>();
        if (!axis.rows().isEmpty()) {
            for (int row = 0; row < axis.rows().size(); row++) {
                ticks.add(new Tick(place(row), axis.rows().get(row)));
            }
            return ticks;
        }
        if (axis.logarithmic() && high - low > 0.75) {
            return decades(most);
        }
        double rough = (raised(high) - raised(low)) / most;
        double unit = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = unit * (rough <= unit * 1.001 ? 1 : rough <= 2.001 * unit ? 2 : rough <= 5.001 * unit ? 5 : 10);
        step = whole && Double.isNaN(axis.max()) && high - low >= 1 && !axis.logarithmic() ? Math.max(1, step) : step;
        for (double i = Math.ceil(min() / step); i * step <= max(); i++) {
            ticks.add(new Tick(i * step, plain(i * step)));
        }
        return ticks;
    }

    private List<Tick> decades(int most) {
        double span = high - low;
        int stride = (int) Math.max(1, Math.ceil(span / most));
        int[] multiples =
                span < 2 && span * 3 <= most + 1 ? new int[] {1, 2, 5} : span < 2 ? new int[] {1, 3} : new int[] {1};

        List<Tick> ticks = new ArrayList<>();
        for (int exponent = (int) Math.floor(low - pad); exponent <= high + pad; exponent++) {
            for (int multiple : multiples) {
                double value = multiple * Math.pow(10, exponent);
                if (exponent % stride == 0 && value >= min() && value <= max()) {
                    boolean power = multiples.length == 1 && exponent != 0 && exponent != 1;
                    ticks.add(new Tick(value, power ? ("10^" + exponent).replace('-', '−') : plain(value)));
                }
            }
        }
        return ticks;
    }

    private static String plain(double value) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(10)).stripTrailingZeros();
        String plain = rounded.toPlainString();
        return (plain.length() > 8 ? rounded.toString().replace("E+", "e").replace('E', 'e') : plain).replace('-', '−');
    }
}
