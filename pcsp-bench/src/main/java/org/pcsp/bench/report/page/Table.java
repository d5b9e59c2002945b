package org.pcsp.bench.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Rows for the page, for CSV and for LaTeX. A cell is a String, which stays text, or a Number, with NaN for none. */
public final class Table {
    final String title;
    final String note;
    private final List<String> headers;
    private final List<List<Object>> rows = new ArrayList<>();

    public Table(String title, String note, String... headers) {
        this.title = title;
        this.note = note;
        this.headers = List.of(headers);
    }

    public void add(Object... cells) {
        if (cells.length != headers.size()) {
            throw new IllegalArgumentException(Arrays.toString(cells) + " does not fit " + headers);
        }
        rows.add(List.of(cells));
    }

    List<String> headers() {
        return headers;
    }

    List<List<Object>> rows() {
        return rows;
    }

    boolean isNumeric(int column) {
        return rows.get(0).get(column) instanceof Number;
    }

    /** The columns that a reader is shown: those with something in them. The CSV file has them all. */
    List<Integer> shown() {
        return IntStream.range(0, headers.size())
                .filter(column ->
                        rows.stream().anyMatch(row -> !text(row.get(column)).isEmpty()))
                .boxed()
                .toList();
    }

    static String text(Object cell) {
        return cell instanceof Number number ? Words.number(number.doubleValue()) : cell.toString();
    }

    static String precise(Object cell) {
        return cell instanceof Number number ? Words.number(number.doubleValue(), 6) : cell.toString();
    }
}
