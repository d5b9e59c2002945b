package org.pcsp.bench.csv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.pcsp.model.InputException;
import org.pcsp.model.input.Phrases;
import org.pcsp.model.text.TextFiles;

/**
 * Reads what {@link CsvWriter} wrote, also once a spreadsheet has saved it again: in another encoding, with other
 * separators, decimal commas, a title, empty rows, or columns moved and added.
 */
public final class CsvReader {
    private static final int TITLE_LINES = 20;

    private CsvReader() {}

    /** Visits the rows under the first line that names all the {@code required} columns, which are in lower case. */
    public static void read(Path file, List<String> required, Consumer<CsvRow> visitor) {
        String text = TextFiles.readString(file);
        try {
            parse(text, required, visitor);
        } catch (InputException e) {
            throw e.at(file.toString());
        }
    }

    /** The same, for a table in memory. */
    public static void parse(String text, List<String> required, Consumer<CsvRow> visitor) {
        int start = 0;
        for (int line = 0; line < TITLE_LINES && start < text.length(); line++) {
            int end = start;
            while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
                end++;
            }
            for (char separator : ",;\t|".toCharArray()) {
                String names = text.substring(start, end).replace("\"", "").toLowerCase(Locale.ROOT);
                List<String> cells = List.of(names.strip().split(" *[" + separator + "] *", -1));
                if (cells.contains(required.get(0)) && cells.size() > Math.min(1, required.size() - 1)) {
                    rows(text.substring(start), separator, line, required, visitor);
                    return;
                }
            }
            start = end + (text.startsWith("\r\n", end) ? 2 : 1);
        }
        throw new InputException("no header line with the column '" + required.get(0) + "'");
    }

    private static void rows(
            String text, char separator, int skipped, List<String> required, Consumer<CsvRow> visitor) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setIgnoreEmptyLines(false)
                .get();
        Map<String, Integer> columns = new LinkedHashMap<>();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                try {
                    if (columns.isEmpty()) {
                        header(record, required, columns);
                    } else if (!isBlank(record)) {
                        visitor.accept(new CsvRow(columns, record, separator != ','));
                    }
                } catch (InputException e) {
                    throw e.at("row " + (skipped + record.getRecordNumber()));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new InputException("not valid CSV: " + cause.getMessage(), e);
        }
    }

    private static void header(CSVRecord record, List<String> required, Map<String, Integer> columns) {
        for (int i = 0; i < record.size(); i++) {
            String name = Cells.unmarked(record.get(i)).toLowerCase(Locale.ROOT);
            if (!name.isEmpty() && columns.put(name, i) != null) {
                throw new InputException("the column " + Phrases.quote(name) + " appears twice");
            }
        }
        for (String name : required) {
            if (!columns.containsKey(name)) {
                throw new InputException("the column '" + name + "' is missing");
            }
        }
    }

    private static boolean isBlank(CSVRecord record) {
        for (String cell : record) {
            if (!cell.isBlank()) {
                return false;
            }
        }
        return true;
    }
}
