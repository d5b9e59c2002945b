package org.pcsp.bench.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pcsp.bench.plot.Panel.Kind;
import org.pcsp.bench.plot.Scale.Tick;

/** A figure laid out in points, seven inches wide at most: the text width of a two-column paper. */
final class Sheet {

    private static final Color FRAME = new Color(0x555555);
    private static final Color RULE = new Color(0xBBBBBB);
    private static final Color GRID = new Color(0xE4E4E4);
    private static final BasicStroke HAIR = new BasicStroke(0.5f);
    private static final double SMALL = 8;
    private static final double LARGE = 9.5;
    private static final int EDGE = 6;
    private static final int SAMPLE = 28;

    final Sketch sketch = new Sketch();
    final String title;
    final int width;
    final int height;

    private final Figure figure;
    private final List<Panel> panels;

    Sheet(Figure figure) {
        this.figure = figure;
        title = Text.printable(figure.title);
        panels = figure.panels();
        int count = panels.size();
        int columns = Math.min(
                count, figure.columns > 0 ? figure.columns : count == 4 ? 2 : count == 7 || count == 8 ? 4 : 3);
        boolean rows = !figure.y.rows().isEmpty();
        width = columns > 1 || rows ? 504 : figure.square ? 280 : 380;

        double top = lines(figure.title, LARGE, width / 2.0, EDGE, width - 2 * EDGE) + 3;
        List<Scale> across = scales(figure.x, true);
        List<Scale> up = scales(figure.y, false);
        int labels = 5
                + (int) up.stream()
                        .flatMap(scale -> scale.ticks(6).stream())
                        .mapToDouble(tick -> Text.width(rowLabel(tick), SMALL))
                        .max()
                        .orElse(0);
        int left = EDGE + labels + (rows ? 0 : 16);
        int gap = figure.y.shared() ? 12 : labels + 8;
        int wide = (width - left - 2 * EDGE - gap * (columns - 1)) / columns;
        int tall = rows
                ? Math.max(30, figure.y.rows().size() * figure.rowHeight)
                : figure.square ? wide : (int) (wide * (columns == 1 ? 0.6 : columns == 2 ? 0.72 : 0.85));

        double at = top;
        for (int first = 0; first < count; first += columns) {
            List<Panel> row = panels.subList(first, Math.min(count, first + columns));
            int headings = row.stream()
                    .mapToInt(panel -> Text.wrap(panel.title, SMALL, wide + 6).size())
                    .max()
                    .orElse(0);
            int y = (int) (at + headings * SMALL * 1.2 + 4);
            for (int column = 0; column < row.size(); column++) {
                int i = first + column;
                int x = left + column * (wide + gap);
                lines(row.get(column).title, SMALL, x + wide / 2.0, at, wide + 6);
                grid(across.get(i), up.get(i), x, y, wide, tall, column == 0 || !figure.y.shared());
                sketch.setTransform(AffineTransform.getTranslateInstance(x, y));
                new PanelChart(across.get(i), up.get(i), wide, tall).paint(row.get(column), sketch);
                sketch.setTransform(new AffineTransform());
            }
            at = y + tall + 18;
        }
        sketch.texts.add(new Text(Text.fit(figure.y.title(), 9, at), EDGE + 8, (top + at) / 2 - 4, 9, 0.5, true));
        at = lines(figure.x.title(), 9, (left + width - 2 * EDGE) / 2.0, at - 2, width - left - EDGE);
        height = (int) legend(at + 5) + EDGE - 2;
    }

    private List<Scale> scales(Axis axis, boolean horizontal) {
        Scale common = new Scale(axis, panels.stream().flatMapToDouble(panel -> panel.values(horizontal)));
        return panels.stream()
                .map(panel -> axis.shared() ? common : new Scale(axis, panel.values(horizontal)))
                .toList();
    }

    /** Writes centred lines from this height down, and returns the height below them. */
    private double lines(String text, double size, double centre, double top, double room) {
        double at = top;
        for (String line : Text.wrap(text, size, room)) {
            sketch.texts.add(new Text(line, centre, at + size, size, 0.5, false));
            at += size * 1.2;
        }
        return at;
    }

    private static String rowLabel(Tick tick) {
        return Text.fit(tick.label(), SMALL, 220);
    }

    private void grid(Scale across, Scale up, int x, int y, int wide, int tall, boolean labelled) {
        List<Tick> ticks = across.ticks(8);
        for (int most = 7; most > 1 && crowded(across, ticks, wide); most--) {
            ticks = across.ticks(most);
        }
        for (Tick tick : ticks) {
            double at = x + across.share(tick.value()) * wide;
            sketch.line(GRID, HAIR, at, y, at, y + tall);
            sketch.texts.add(new Text(tick.label(), at, y + tall + 11, SMALL, 0.5, false));
        }
        boolean rows = !up.axis.rows().isEmpty();
        for (Tick tick : up.ticks(6)) {
            double at = y + (1 - up.share(tick.value())) * tall;
            double rule = rows ? y + (1 - up.share(tick.value() + 0.5)) * tall : at;
            sketch.line(rows ? RULE : GRID, HAIR, x, rule, x + wide, rule);
            if (labelled) {
                sketch.texts.add(new Text(rowLabel(tick), x - 4, at + SMALL * 0.35, SMALL, 1, false));
            }
        }
        sketch.setColor(FRAME);
        sketch.setStroke(HAIR);
        sketch.drawRect(x, y, wide, tall);
    }

    private static boolean crowded(Scale scale, List<Tick> ticks, int wide) {
        for (int i = 1; i < ticks.size(); i++) {
            Tick before = ticks.get(i - 1);
            Tick after = ticks.get(i);
            double apart = (scale.share(after.value()) - scale.share(before.value())) * wide;
            if (apart < (Text.width(before.label(), SMALL) + Text.width(after.label(), SMALL)) / 2 + 9) {
                return true;
            }
        }
        return false;
    }

    /** Writes the legend in centred rows, and returns the height below it. */
    private double legend(double top) {
        List<Map.Entry<String, Style>> keys = new ArrayList<>();
        figure.legend.forEach((label, style) -> {
            if (uses(style, Kind.GUIDE, Kind.LINE, Kind.STEPS, Kind.POINTS)) {
                keys.add(Map.entry(Text.fit(label, SMALL, width - 3 * SAMPLE), style));
            }
        });
        double at = top;
        double total = keys.stream().mapToDouble(this::room).sum();
        double even = total / Math.ceil(total / (width - 2 * EDGE));
        for (int first = 0, next; first < keys.size(); first = next) {
            double taken = 0;
            next = first;
            while (next < keys.size() && taken < even && (next == first || taken + room(keys.get(next)) < width)) {
                taken += room(keys.get(next++));
            }
            double x = (width - taken + 12) / 2;
            for (Map.Entry<String, Style> key : keys.subList(first, next)) {
                Style style = key.getValue();
                if (uses(style, Kind.GUIDE, Kind.LINE, Kind.STEPS)) {
                    sketch.line(style.colour(), style.stroke(), x, at + 5, x + SAMPLE - 4, at + 5);
                }
                if (uses(style, Kind.POINTS)) {
                    sketch.setColor(style.colour());
                    style.marker().paint(sketch, x + sample(style) / 2.0 - 2, at + 5, Dot.SIZE);
                }
                sketch.texts.add(new Text(key.getKey(), x + sample(style), at + SMALL, SMALL, 0, false));
                x += room(key);
            }
            at += 12;
        }
        return at;
    }

    private int sample(Style style) {
        return uses(style, Kind.GUIDE, Kind.LINE, Kind.STEPS) ? SAMPLE : 10;
    }

    private double room(Map.Entry<String, Style> key) {
        return sample(key.getValue()) + Text.width(key.getKey(), SMALL) + 12;
    }

    private boolean uses(Style style, Kind... kinds) {
        return panels.stream()
                .flatMap(panel -> panel.series.stream())
                .anyMatch(series -> series.style().equals(style)
                        && List.of(kinds).contains(series.kind())
                        && !series.points().stream().allMatch(Panel.Point::isHole));
    }
}
