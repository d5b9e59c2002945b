package org.pcsp.bench.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.pcsp.bench.plot.Panel.Kind;
import org.pcsp.bench.plot.Panel.Point;
import org.pcsp.bench.plot.Panel.Series;

/** Has XChart paint a panel, after taking out what it throws on: empty series, infinities, and 0 on a log axis. */
final class PanelChart {
    private static final Color CLEAR = new Color(0, true);
    private static final BasicStroke THIN = new BasicStroke(0.7f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);

    private final Scale x;
    private final Scale y;
    private final XYChart chart;

    PanelChart(Scale x, Scale y, int width, int height) {
        this.x = x;
        this.y = y;
        chart = new XYChart(width, height);
        XYStyler styler = chart.getStyler();
        styler.setLocale(Locale.ROOT);
        styler.setChartBackgroundColor(CLEAR);
        styler.setPlotBackgroundColor(CLEAR);
        styler.setPlotBorderVisible(false);
        styler.setChartPadding(0);
        styler.setPlotMargin(0);
        styler.setPlotContentSize(1);
        // XChart would outline its text and align nothing between panels, so the sheet sets all the text.
        styler.setChartTitleVisible(false);
        styler.setLegendVisible(false);
        styler.setAxisTitlesVisible(false);
        styler.setAxisTicksVisible(false);
        styler.setPlotGridLinesVisible(false);
        styler.setPlotTicksMarksVisible(false);
        styler.setAxisTickLabelsFont(Text.font());
        styler.setXAxisLogarithmic(x.axis.logarithmic());
        styler.setYAxisLogarithmic(y.axis.logarithmic());
        styler.setXAxisMin(x.min());
        styler.setXAxisMax(x.max());
        styler.setYAxisMin(y.min());
        styler.setYAxisMax(y.max());
    }

    void paint(Panel panel, Sketch sketch) {
        int dots = panel.series.stream()
                .filter(series -> series.kind() == Kind.POINTS)
                .mapToInt(series -> series.points().size())
                .sum();
        chart.getStyler().setMarkerSize(dots > 300 ? 2 : dots > 120 ? 3 : Dot.SIZE);
        panel.series.stream().sorted(Comparator.comparing(Series::kind)).forEach(this::add);
        chart.paint(sketch, chart.getWidth(), chart.getHeight());
    }

    private void add(Series series) {
        List<Point> points = thin(series);
        if (points.stream().allMatch(Point::isHole)) {
            return;
        }
        Style style = series.style();
        XYSeries drawn = chart.addSeries(
                Integer.toString(chart.getSeriesMap().size()),
                points.stream().mapToDouble(p -> p.isHole() ? x.min() : p.x()).toArray(),
                points.stream()
                        .mapToDouble(p -> p.isHole() ? Double.NaN : p.y())
                        .toArray());
        drawn.setXYSeriesRenderStyle(
                switch (series.kind()) {
                    case BAND -> XYSeriesRenderStyle.PolygonArea;
                    case STEPS -> XYSeriesRenderStyle.Step;
                    case POINTS -> XYSeriesRenderStyle.Scatter;
                    case GUIDE, BARS, LINE -> XYSeriesRenderStyle.Line;
                });
        drawn.setMarker(series.kind() == Kind.POINTS ? style.marker() : SeriesMarkers.NONE);
        drawn.setMarkerColor(style.colour());
        drawn.setFillColor(style.shade());
        drawn.setLineColor(series.kind() == Kind.BAND ? CLEAR : style.colour());
        drawn.setLineStyle(series.kind() == Kind.BARS ? THIN : style.stroke());
    }

    /** The points on the axes, without those that the eye could not tell from one that is drawn. */
    private List<Point> thin(Series series) {
        double grain = series.kind() == Kind.POINTS ? 2 : 0.5;
        List<Point> kept = new ArrayList<>();
        Set<Point> taken = new HashSet<>();
        for (int i = 0; i < series.points().size(); i++) {
            Point given = series.points().get(i);
            Point point = given.isHole() ? Point.HOLE : new Point(x.place(given.x()), y.place(given.y()));
            Point cell = new Point(
                    Math.floor(x.share(point.x()) * chart.getWidth() / grain),
                    Math.floor(y.share(point.y()) * chart.getHeight() / grain));
            if (taken.add(cell)
                    || series.kind() == Kind.BARS
                    || i == series.points().size() - 1) {
                if (series.kind() != Kind.POINTS) {
                    taken.retainAll(Set.of(cell));
                    dropLevel(kept, point);
                }
                kept.add(point);
            }
        }
        return kept;
    }

    private static void dropLevel(List<Point> kept, Point next) {
        int last = kept.size() - 1;
        if (last > 0
                && kept.get(last).y() == next.y()
                && kept.get(last - 1).y() == next.y()
                && (kept.get(last).x() - kept.get(last - 1).x())
                                * (next.x() - kept.get(last).x())
                        >= 0) {
            kept.remove(last);
        }
    }
}
