package org.pcsp.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.pcsp.bench.csv.RunRecord;
import org.pcsp.bench.csv.TracePoint;

/** A run's bounds from start to end. They are 0 and 1 before its first point, and stay as they are after its last. */
final class Bounds {
    /** The gap is the share of the upper bound that is still open, so that it also serves tiny probabilities. */
    record Point(double seconds, double work, double lower, double upper, double gap) {
        static final Point START = new Point(0, 0, 0, 1, 1);

        static Point of(TracePoint p, boolean proved) {
            double gap = proved || p.upper().isZero()
                    ? 0
                    : p.upper().minus(p.lower()).dividedBy(p.upper()).doubleValue();
            return new Point(
                    p.seconds(),
                    (double) p.work(),
                    p.lower().doubleValue(),
                    p.upper().doubleValue(),
                    gap);
        }
    }

    /** What the bounds are drawn against. */
    enum Against {
        TIME("time", "time (s)"),
        WORK("work", "work (steps)");

        final String word;
        final String axis;

        Against(String word, String axis) {
            this.word = word;
            this.axis = axis;
        }

        double of(Point point) {
            return this == TIME ? point.seconds : point.work;
        }
    }

    private final List<Point> points = new ArrayList<>();

    Bounds(RunRecord run, List<TracePoint> trace) {
        RunRecord.Result result = run.result();
        for (TracePoint p : trace) {
            // A trace's times are rounded, perhaps to after the end.
            double seconds = Math.min(p.seconds(), result.seconds());
            points.add(Point.of(new TracePoint(seconds, p.work(), p.lower(), p.upper()), false));
        }
        long work = trace.isEmpty()
                ? result.work()
                : Math.max(result.work(), trace.get(trace.size() - 1).work());
        points.add(Point.of(new TracePoint(result.seconds(), work, result.lower(), result.upper()), run.isSolved()));
    }

    List<Point> points() {
        return points;
    }

    boolean isTraced() {
        return points.size() > 1;
    }

    Point last() {
        return points.get(points.size() - 1);
    }

    Point at(Against against, double when) {
        Point now = Point.START;
        for (int i = 0; i < points.size() && against.of(points.get(i)) <= when; i++) {
            now = points.get(i);
        }
        return now;
    }

    /** When a bound first moved, if one did after the very start. */
    OptionalDouble firstMove(Against against) {
        return points.stream()
                .filter(point -> against.of(point) > 0 && (point.lower > 0 || point.upper < 1))
                .mapToDouble(against::of)
                .findFirst();
    }

    /** The integral of the gap over time up to the limit, in seconds. */
    double area(double limit) {
        double area = 0;
        Point before = Point.START;
        for (Point point : points) {
            area += before.gap * (Math.min(point.seconds, limit) - Math.min(before.seconds, limit));
            before = point;
        }
        return area + before.gap * Math.max(0, limit - before.seconds);
    }

    /** When the gap first fell this low; infinite if it never did. */
    double secondsTo(double gap) {
        return points.stream()
                .filter(point -> point.gap <= gap + 1e-12)
                .mapToDouble(Point::seconds)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
