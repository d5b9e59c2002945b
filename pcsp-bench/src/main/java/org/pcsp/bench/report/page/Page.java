package org.pcsp.bench.report.page;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pcsp.bench.csv.Cells;
import org.pcsp.bench.csv.CsvWriter;
import org.pcsp.bench.plot.Figure;
import org.pcsp.bench.plot.Figure.Drawing;
import org.pcsp.model.InputException;

/** A report: index.html with alerts, findings, plots, tables and provenance, and the files that it links to. */
public final class Page {
    private final String title;
    private final String summary;
    private final Html notices = new Html();
    private final Html findings = new Html();
    private final List<Plot> plots = new ArrayList<>();
    private final Map<String, Table> tables = new LinkedHashMap<>();
    private final Map<String, Table> provenance = new LinkedHashMap<>();
    private final Set<String> names = new HashSet<>(Set.of("", "findings", "plots", "tables", "provenance"));
    private String section = "";

    private record Plot(String section, String name, Figure figure, String caption) {}

    public Page(String title, String summary) {
        this.title = title;
        this.summary = summary;
    }

    /** Something that makes the results wrong. */
    public void alert(String headline, List<String> cases) {
        notice("alert", headline, cases);
    }

    /** Something to know before trusting the results. */
    public void warning(String headline, List<String> cases) {
        notice("warning", headline, cases);
    }

    /** Warns if the results, one for each of the origins, do not all have the same. */
    public void warnIfMixed(String what, String result, List<String> origins) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        origins.stream().filter(origin -> !origin.isEmpty()).forEach(origin -> counts.merge(origin, 1, Integer::sum));
        if (counts.size() > 1) {
            warning(
                    "These results mix " + counts.size() + " " + what + ", so their times may not be comparable.",
                    counts.entrySet().stream()
                            .map(count -> count.getKey() + ": " + Words.count(count.getValue(), result))
                            .toList());
        }
    }

    private void notice(String kind, String headline, List<String> cases) {
        List<String> shown = new ArrayList<>(cases.subList(0, Math.min(10, cases.size())));
        if (shown.size() < cases.size()) {
            shown.add("and " + (cases.size() - shown.size()) + " more");
        }
        notices.raw("<div class=\"" + kind + "\">")
                .element("p", headline)
                .list(shown)
                .raw("</div>\n");
    }

    public void finding(String subject, String sentence, List<String> details) {
        findings.raw("<li><b>" + Html.prose(subject) + "</b> " + Html.prose(sentence) + "\n")
                .list(details)
                .raw("</li>\n");
    }

    /** The heading of the plots that follow. */
    public void section(String heading) {
        section = heading;
    }

    /** Adds a plot, unless it has no data. Its files take the name. */
    public void plot(String name, Figure figure, String caption) {
        if (!figure.isEmpty()) {
            plots.add(new Plot(section, unique(name), figure, caption));
        }
    }

    /** Adds a table, unless it has no rows. */
    public void table(String name, Table table) {
        if (!table.rows().isEmpty()) {
            tables.put(unique(name), table);
        }
    }

    public void provenance(String name, Table table) {
        if (!table.rows().isEmpty()) {
            provenance.put(unique(name), table);
        }
    }

    private String unique(String name) {
        String slug = Words.slug(name);
        String free = slug;
        for (int copy = 2; !names.add(free); copy++) {
            free = slug + "-" + copy;
        }
        return free;
    }

    /** Where plots cannot be drawn, writes all the rest and leaves the earlier plots before it throws. */
    public void write(Path dir) {
        try {
            Figure.requireFonts();
        } catch (InputException e) {
            warning("There are no plots: " + e.getMessage() + ".", List.of());
            plots.clear();
            writeFiles(dir, false);
            throw e.at(dir.toString());
        }
        writeFiles(dir, true);
    }

    private void writeFiles(Path dir, boolean whole) {
        try {
            Map<String, byte[]> files = new LinkedHashMap<>();
            Html html = head();
            plots(html, files);
            tables(html.element("h2 id=\"tables\"", "Tables"), tables, files);
            tables(html.element("h2 id=\"provenance\"", "Provenance"), provenance, files);
            files.put("index.html", utf8(html.resource("script", "page.js").raw("</body>\n</html>\n")));
            if (whole) {
                Folder.replace(dir, files);
            } else {
                Folder.add(dir, files);
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    dir + ": cannot write the report: " + e.getClass().getSimpleName() + ": " + e.getMessage(), e);
        }
    }

    private Html head() throws IOException {
        return new Html()
                .raw("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
                .raw("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .element("title", title)
                .resource("style", "page.css")
                .raw("</head>\n<body>\n")
                .element("h1", title)
                .raw(notices.toString())
                .element("p", summary)
                .raw("<nav><a href=\"#findings\">Findings</a><a href=\"#plots\">Plots</a>")
                .raw("<a href=\"#tables\">Tables</a><a href=\"#provenance\">Provenance</a></nav>\n")
                .element("h2 id=\"findings\"", "Findings")
                .raw("<ul>\n" + findings + "</ul>\n");
    }

    private void plots(Html html, Map<String, byte[]> files) {
        html.element("h2 id=\"plots\"", "Plots");
        List<Drawing> drawings = plots.parallelStream().map(Page::draw).toList();
        for (int i = 0; i < plots.size(); i++) {
            Plot plot = plots.get(i);
            Drawing drawing = drawings.get(i);
            if (!plot.section.equals(i == 0 ? "" : plots.get(i - 1).section)) {
                html.raw("<h3>" + Html.prose(plot.section) + "</h3>\n");
            }
            html.figure(plot.name, plot.figure.title(), plot.caption, drawing.width(), drawing.height());
            drawing.files().forEach((extension, bytes) -> files.put("plots/" + plot.name + "." + extension, bytes));
        }
    }

    private static Drawing draw(Plot plot) {
        try {
            return plot.figure.draw();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void tables(Html html, Map<String, Table> tables, Map<String, byte[]> files) throws IOException {
        for (Map.Entry<String, Table> entry : tables.entrySet()) {
            Table table = entry.getValue();
            html.table(entry.getKey(), table);
            StringBuilder csv = new StringBuilder();
            CsvWriter.print(
                    csv,
                    table.headers(),
                    table.rows().stream()
                            .map(row -> row.stream().map(Page::rounded).toList())
                            .toList());
            files.put("tables/" + entry.getKey() + ".csv", utf8(csv));
            files.put("tables/" + entry.getKey() + ".tex", utf8(Latex.of(table)));
        }
    }

    private static Object rounded(Object cell) {
        return cell instanceof Double value && Double.isFinite(value) ? Cells.rounded(value, 6) : cell;
    }

    private static byte[] utf8(Object text) {
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
