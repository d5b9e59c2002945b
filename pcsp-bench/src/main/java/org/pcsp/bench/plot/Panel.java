package org.pcsp.bench.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** One chart of a figure. Any values will do: NaN is a hole, and what is off the axes lies at their ends. */
public final class Panel {
    final String title;
    final List<Series> series = new ArrayList<>();

    /** In the order of painting. */
    enum Kind {
        BAND,
        GUIDE,
        BARS,
        STEPS,
        LINE,
        POINTS
    }

    record Point(double x, double y) {
        static final Point HOLE = new Point(Double.NaN, Double.NaN);

        boolean isHole() {
            return Double.isNaN(x) || Double.isNaN(y);
        }
    }

    record Series(Kind kind, Style style, List<Point> points) {}

    Panel(String title) {
        this.title = title;
    }

    public Panel line(Style style, double[] x, double[] y) {
        return add(Kind.LINE, style, x, y);
    }

    /** A value that holds until the next x. It ends at the last point, so give the end a point too. */
    public Panel steps(Style style, double[] x, double[] y) {
        return add(Kind.STEPS, style, x, y);
    }

    public Panel points(Style style, double[] x, double[] y) {
        return add(Kind.POINTS, style, x, y);
    }

    /** Shades the area between two lines. */
    public Panel band(Style style, double[] x, double[] low, double[] high) {
        List<Point> outline = new ArrayList<>();
        for (int i = 0; i < 2 * x.length; i++) {
            int at = i < x.length ? i : 2 * x.length - 1 - i;
            if (!Double.isNaN(low[at]) && !Double.isNaN(high[at])) {
                outline.add(new Point(x[at], i < x.length ? low[at] : high[at]));
            }
        }
        series.add(new Series(Kind.BAND, style, outline));
        return this;
    }

    /** A marker on an axis of rows, with a horizontal error bar whose caps reach this far up and down. */
    public Panel interval(Style style, double row, double low, double value, double high, double cap) {
        if (high > low) {
            double hole = Double.NaN;
            add(Kind.BARS, style, new double[] {low, low, hole, low, high, hole, high, high}, new double[] {
                row - cap, row + cap, hole, row, row, hole, row - cap, row + cap
            });
        }
        return points(style, new double[] {value}, new double[] {row});
    }

    /** A thin grey line to read the data against. An infinite coordinate is the end of its axis. */
    public Panel guide(double x1, double y1, double x2, double y2) {
        return add(Kind.GUIDE, Style.GUIDE, new double[] {x1, x2}, new double[] {y1, y2});
    }

    public Panel level(double y) {
        return guide(Double.NEGATIVE_INFINITY, y, Double.POSITIVE_INFINITY, y);
    }

    public Panel upright(double x) {
        return guide(x, Double.NEGATIVE_INFINITY, x, Double.POSITIVE_INFINITY);
    }

    private Panel add(Kind kind, Style style, double[] x, double[] y) {
        Point[] points = new Point[x.length];
        Arrays.setAll(points, i -> new Point(x[i], y[i]));
        series.add(new Series(kind, style, List.of(points)));
        return this;
    }

    boolean isEmpty() {
        return series.stream()
                .allMatch(s -> s.kind == Kind.GUIDE || s.points.stream().allMatch(Point::isHole));
    }

    DoubleStream values(boolean horizontal) {
        return series.stream()
                .flatMap(s -> s.points.stream())
                .filter(point -> !point.isHole())
                .mapToDouble(point -> horizontal ? point.x : point.y);
    }
}
