package org.pcsp.bench.plot;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Panels on a grid, with common axes and one legend below them. */
public final class Figure {
    final String title;
    final Axis x;
    final Axis y;
    final Map<String, Style> legend = new LinkedHashMap<>();
    private final List<Panel> panels = new ArrayList<>();
    int columns;
    int rowHeight = 12;
    boolean square;

    public Figure(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    public String title() {
        return title;
    }

    /** Adds a panel. One that stays without data is left out. */
    public Panel panel(String heading) {
        Panel panel = new Panel(heading);
        panels.add(panel);
        return panel;
    }

    /** Names a style in the legend, if a panel uses it. */
    public Figure key(String label, Style style) {
        legend.put(label, style);
        return this;
    }

    public Figure columns(int count) {
        columns = count;
        return this;
    }

    /** The height of each of {@link Axis#rows}, in points. */
    public Figure rowHeight(int points) {
        rowHeight = points;
        return this;
    }

    public Figure square() {
        square = true;
        return this;
    }

    List<Panel> panels() {
        return panels.stream().filter(panel -> !panel.isEmpty()).toList();
    }

    public boolean isEmpty() {
        return panels().isEmpty();
    }

    /** Throws an InputException that says what to install, if Java cannot set text on this machine. */
    public static void requireFonts() {
        Text.font();
    }

    /** A figure's size in points, and its files by extension: png, svg and pdf. */
    public record Drawing(int width, int height, Map<String, byte[]> files) {}

    /** The same figure gives the same bytes. */
    public Drawing draw() throws IOException {
        Sheet sheet = new Sheet(this);
        return new Drawing(
                sheet.width, sheet.height, Map.of("png", Png.of(sheet), "svg", Svg.of(sheet), "pdf", Pdf.of(sheet)));
    }
}
