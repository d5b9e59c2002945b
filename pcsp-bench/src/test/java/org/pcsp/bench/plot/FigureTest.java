package org.pcsp.bench.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class FigureTest {
    private static final Style BLUE = Style.nth(0);

    private static List<Sketch.Ink> inks(Sheet sheet, Style style) {
        return sheet.sketch.inks.stream()
                .filter(ink -> ink.colour().equals(style.colour()))
                .toList();
    }

    private static Text label(Sheet sheet, String text) {
        return sheet.sketch.texts.stream()
                .filter(t -> t.text().equals(text))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aPointLiesAtItsTicks() {
        Figure figure = new Figure(
                "", Axis.log("x").from(0.01).to(100), Axis.linear("y").from(0).to(1));
        figure.panel("").points(BLUE, new double[] {10}, new double[] {0.4});
        Sheet sheet = new Sheet(figure);
        Rectangle2D dot = inks(sheet, BLUE).get(0).path().getBounds2D();
        assertThat(dot.getCenterX()).isCloseTo(label(sheet, "10").x(), within(0.1));
        assertThat(dot.getCenterY()).isCloseTo(label(sheet, "0.4").y() - 2.8, within(0.1));
    }

    @Test
    void rowsRunFromTheTop() {
        Figure figure = new Figure("", Axis.linear("x"), Axis.rows(List.of("first", "second", "third")));
        figure.panel("").interval(BLUE, 0, Double.NaN, 5, Double.NaN, 0.2);
        Sheet sheet = new Sheet(figure);
        assertThat(label(sheet, "first").y()).isLessThan(label(sheet, "third").y());
        assertThat(inks(sheet, BLUE).get(0).path().getBounds2D().getCenterY())
                .isCloseTo(label(sheet, "first").y() - 2.8, within(0.1));
    }

    @Test
    void valuesThatXChartThrowsOnStayInsideTheFigure() {
        double inf = Double.POSITIVE_INFINITY;
        for (double[] values : new double[][] {
            {0},
            {0, 0},
            {7},
            {-1, 0, 1},
            {1, inf, -inf},
            {1, Double.NaN, 2},
            {4.9e-324, 1},
            {1, 1 + 1e-15},
            {1e-20, 2e-20},
            {1, 1e18}
        }) {
            for (Axis axis : List.of(
                    Axis.log("v"), Axis.linear("v"), Axis.log("v").from(1).to(1))) {
                Figure figure = new Figure("", axis, axis);
                figure.panel("")
                        .steps(BLUE, values, values)
                        .points(BLUE, values, values)
                        .band(BLUE, values, values, values)
                        .line(BLUE, new double[0], new double[0]);
                Sheet sheet = new Sheet(figure);
                Rectangle2D paper = new Rectangle2D.Double(0, 0, sheet.width, sheet.height);
                assertThat(inks(sheet, BLUE))
                        .as("%s on %s", Arrays.toString(values), axis)
                        .isNotEmpty()
                        .allMatch(ink -> paper.contains(ink.path().getCurrentPoint()));
            }
        }
    }

    @Test
    void aFigureWithoutDataIsEmpty() {
        Figure figure = new Figure("", Axis.linear("x"), Axis.linear("y"));
        figure.panel("").upright(1).line(BLUE, new double[] {1}, new double[] {Double.NaN});
        assertThat(figure.isEmpty()).isTrue();
    }

    @Test
    void aLongLineIsThinnedToOnePathSoThatItsDashesShow() {
        double[] x = IntStream.range(0, 100_000).asDoubleStream().toArray();
        Figure figure = new Figure("", Axis.linear("x"), Axis.linear("y"));
        figure.panel("").line(Style.nth(1), x, x);
        List<Character> commands = new ArrayList<>();
        inks(new Sheet(figure), Style.nth(1)).forEach(ink -> ink.trace((command, at) -> commands.add(command)));
        assertThat(commands).containsOnlyOnce('M').hasSizeBetween(2, 2500);
    }

    @Test
    void ticksAreRoundNumbers() {
        assertThat(labels(Axis.linear(""), 0.1, 0.9)).containsExactly("0.2", "0.4", "0.6", "0.8");
        assertThat(labels(Axis.linear(""), 2, 4)).containsExactly("2", "3", "4");
        assertThat(labels(Axis.log(""), 1e-6, 1e-3)).containsExactly("10^−6", "10^−5", "10^−4", "10^−3");
        assertThat(labels(Axis.log(""), 1, 20)).containsExactly("1", "2", "5", "10", "20");
    }

    private static List<String> labels(Axis axis, double... data) {
        return new Scale(axis, DoubleStream.of(data))
                .ticks(6).stream().map(Scale.Tick::label).toList();
    }

    @Test
    void allThreeFormatsOpenAndKeepNamesAsText() throws Exception {
        String name = "<b>&amp; a_b \\input (first)";
        Figure figure = new Figure("P_SPD \u0007 求解", Axis.linear("x"), Axis.linear("y")).key(name, BLUE);
        figure.panel("").line(BLUE, new double[] {1, 2}, new double[] {1, 2});
        Map<String, byte[]> files = figure.draw().files();

        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(files.get("svg")));
        assertThat(svg.getDocumentElement().getTextContent()).contains(name, "求解");
        try (PDDocument pdf = Loader.loadPDF(files.get("pdf"))) {
            assertThat(new PDFTextStripper().getText(pdf)).contains(name);
        }
        BufferedImage png = ImageIO.read(new ByteArrayInputStream(files.get("png")));
        int[] pixels = png.getRGB(0, 0, png.getWidth(), png.getHeight(), null, 0, png.getWidth());
        assertThat(pixels[0]).isEqualTo(0xFFFFFFFF);
        assertThat(Arrays.stream(pixels)
                        .filter(rgb -> rgb == BLUE.colour().getRGB())
                        .count())
                .isGreaterThan(500);
    }

    @Test
    void regularsKeepTheirStyleAndNoTwoNamesShareOne() {
        List<String> names = List.of("x", "b", "y", "x", "z");
        Styles styles = new Styles(names, List.of("a", "b"));
        assertThat(names.stream().map(styles::of))
                .containsExactly(Style.nth(0), Style.nth(1), Style.nth(2), Style.nth(0), Style.nth(3));
    }
}
