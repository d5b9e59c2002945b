package org.pcsp.model.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.pcsp.model.InputException;

/** CSV as spreadsheets save it: any usual separator, a title, empty rows, and columns in any order or case. */
public final class CsvInput {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int TITLE_LINES = 50;
    private static final int LONGEST_LINE = 1 << 24;

    private CsvInput() {}

    /**
     * Visits the rows under the first line that names all the columns. The visitor gets the trimmed cells in the order
     * of {@code columns}, and what it throws gets the row's number. Other columns are ignored.
     */
    public static void parse(Reader text, List<String> columns, Consumer<List<String>> visitor) throws IOException {
        BufferedReader lines = new BufferedReader(text);
        List<String> nearest = List.of();
        int mostFound = 0;
        for (int row = 1; row <= TITLE_LINES; row++) {
            String line = lines.readLine();
            if (line == null || line.length() > LONGEST_LINE) {
                break;
            }
            for (char separator : SEPARATORS) {
                List<String> header = split(line, separator);
                int[] places = new int[columns.size()];
                int found = 0;
                for (int column = 0; column < places.length; column++) {
                    places[column] = find(columns.get(column), header, columns);
                    found += places[column] >= 0 ? 1 : 0;
                }
                if (found == places.length) {
                    rows(format(separator).parse(lines), row, header, places, visitor);
                    return;
                }
                if (found > mostFound) {
                    mostFound = found;
                    nearest = header;
                }
            }
        }
        for (String column : mostFound > 0 ? columns : List.<String>of()) {
            if (find(column, nearest, columns) < 0) {
                throw new InputException("the header lacks the column " + Words.quote(column));
            }
        }
        throw new InputException("no header names the columns " + Words.quote(String.join(",", columns)));
    }

    /**
     * Visits a table that may have only some of the known columns, and others too. Its header is the line that names
     * the most of them. The visitors get every column, the known ones spelt as they are known.
     */
    public static void parseAny(
            Reader text, List<String> known, Consumer<List<String>> headerVisitor, Consumer<List<String>> visitor)
            throws IOException {
        StringWriter all = new StringWriter();
        text.transferTo(all);
        List<String> best = List.of();
        int mostFound = 0;
        Set<String> folded = new HashSet<>(known.stream().map(CsvInput::folded).toList());
        for (String line : all.toString().lines().limit(TITLE_LINES).toList()) {
            for (char separator : SEPARATORS) {
                List<String> header = split(line, separator);
                int found = (int) header.stream()
                        .filter(cell -> folded.contains(folded(cell)))
                        .count();
                if (found > mostFound || (found > 0 && found == mostFound && header.size() > best.size())) {
                    mostFound = found;
                    best = header;
                }
            }
        }
        if (mostFound == 0) {
            throw new InputException("no header names any of the columns " + Words.quote(String.join(",", known)));
        }
        List<String> columns = new ArrayList<>(best);
        for (String name : known) {
            int place = find(name, best, known);
            if (place >= 0) {
                columns.set(place, name);
            }
        }
        headerVisitor.accept(columns);
        int[] places = IntStream.range(0, best.size()).toArray();
        BufferedReader lines = new BufferedReader(new StringReader(all.toString()));
        for (int row = 1; ; row++) {
            String line = Objects.requireNonNull(lines.readLine());
            for (char separator : SEPARATORS) {
                if (split(line, separator).equals(best)) {
                    rows(format(separator).parse(lines), row, best, places, visitor);
                    return;
                }
            }
        }
    }

    private static String folded(String name) {
        return composed(name).toLowerCase(Locale.ROOT);
    }

    /** The column with exactly this name, else one in another case that no other name claims. */
    private static int find(String name, List<String> header, List<String> columns) {
        int place = header.indexOf(name);
        for (int at = 0; place < 0 && at < header.size(); at++) {
            if (composed(header.get(at)).equalsIgnoreCase(composed(name)) && !columns.contains(header.get(at))) {
                place = at;
            }
        }
        if (place >= 0 && header.lastIndexOf(header.get(place)) != place) {
            throw new InputException("the column " + Words.quote(name) + " appears twice");
        }
        return place;
    }

    /** One spelling for an accent, which macOS may store apart from its letter. */
    public static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    private static void rows(
            CSVParser parser, int headerRow, List<String> header, int[] places, Consumer<List<String>> visitor) {
        try {
            for (CSVRecord record : parser) {
                try {
                    List<String> cells = trimmed(record);
                    boolean comment = cells.size() == 1
                            && header.size() > 1
                            && cells.get(0).startsWith("#");
                    if (!cells.isEmpty() && !comment) {
                        visitor.accept(picked(cells, header, places));
                    }
                } catch (InputException e) {
                    throw e.at("row " + (headerRow + record.getRecordNumber()));
                }
            }
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                long row = headerRow + parser.getRecordNumber() + 1;
                throw new InputException("row " + row + ": a quote is not closed, or text follows it", e);
            }
            throw e;
        }
    }

    private static List<String> picked(List<String> cells, List<String> header, int[] places) {
        if (cells.size() > header.size()) {
            throw new InputException("it has " + cells.size() + " cells under a header of " + header.size()
                    + "; a cell that holds the separator, such as a decimal comma, needs quotes");
        }
        List<String> picked = new ArrayList<>(places.length);
        for (int place : places) {
            picked.add(place < cells.size() ? cells.get(place) : "");
        }
        return picked;
    }

    private static List<String> split(String line, char separator) throws IOException {
        try (CSVParser parser = CSVParser.parse(line, format(separator))) {
            List<CSVRecord> records = parser.getRecords();
            return records.isEmpty() ? List.of() : trimmed(records.get(0));
        } catch (UncheckedIOException notThisSeparator) {
            return List.of();
        }
    }

    /** Without spaces around the cells, and without empty cells at the end. */
    private static List<String> trimmed(CSVRecord record) {
        List<String> cells = new ArrayList<>(record.size());
        for (String cell : record) {
            int from = 0;
            int to = cell.length();
            while (from < to && isPadding(cell.charAt(from))) {
                from++;
            }
            while (from < to && isPadding(cell.charAt(to - 1))) {
                to--;
            }
            cells.add(cell.substring(from, to));
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b';
    }

    private static CSVFormat format(char separator) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setIgnoreEmptyLines(false)
                .get();
    }
}
