package org.pcsp.bench.csv;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.pcsp.model.InputException;

/**
 * Reads what {@link CsvWriter} wrote, also once a spreadsheet has saved it again: in another encoding, with other
 * separators, decimal commas, a title, empty rows, or columns moved and added.
 */
public final class CsvReader {
    private static final int TITLE_LINES = 20;

    private CsvReader() {}

    /** Visits the rows under the first line that names all the {@code required} columns, which are in lower case. */
    public static void read(Path file, List<String> required, Consumer<CsvRow> visitor) {
        try {
            parse(decode(Files.readAllBytes(file)), required, visitor);
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": no such file", e);
        } catch (IOException e) {
            throw new InputException(file + ": cannot read: " + e.getMessage(), e);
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
                throw new InputException("the column '" + name + "' appears twice");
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

    private static String decode(byte[] bytes) throws IOException {
        if (bytes.length < 2) {
            return "";
        }
        int mark = (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
        if (mark == 0x1f8b) {
            try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes), 1 << 16)) {
                return decode(in.readAllBytes());
            }
        }
        Charset charset = StandardCharsets.UTF_8;
        if (mark == 0xfffe || bytes[1] == 0) {
            charset = StandardCharsets.UTF_16LE;
        } else if (mark == 0xfeff || bytes[0] == 0) {
            charset = StandardCharsets.UTF_16BE;
        }
        try {
            String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            // What Excel's plain "CSV" writes. A wrong guess can misspell a name, but never change a number.
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
