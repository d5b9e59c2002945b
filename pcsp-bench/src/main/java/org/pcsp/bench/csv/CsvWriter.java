package org.pcsp.bench.csv;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.InputException;

/** Writes a table whose cells are safe in a spreadsheet, and which {@link CsvReader} reads back exactly. */
public final class CsvWriter {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    private CsvWriter() {}

    /**
     * Replaces the file in one step, compressed if its name ends in {@code .gz}. Pass numbers as {@link Number} or
     * {@link org.pcsp.model.Probability}; anything else is text, and null is an empty cell.
     */
    public static void write(
            Path file, List<String> header, Iterable<? extends List<? extends @Nullable Object>> rows) {
        Path draft = file.resolveSibling("." + file.getFileName() + ".tmp");
        try {
            try (FileOutputStream raw = new FileOutputStream(draft.toFile())) {
                OutputStream bytes = file.toString().endsWith(".gz") ? new GZIPOutputStream(raw, 1 << 16) : raw;
                Writer text = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8), 1 << 16);
                print(text, header, rows);
                if (bytes instanceof GZIPOutputStream zip) {
                    zip.finish();
                }
                raw.getFD().sync();
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new InputException(file + ": cannot write: " + e.getMessage(), e);
        }
    }

    /** Prints the table and flushes. */
    public static void print(
            Appendable out, List<String> header, Iterable<? extends List<? extends @Nullable Object>> rows)
            throws IOException {
        CSVPrinter printer = new CSVPrinter(out, FORMAT);
        print(printer, header);
        for (List<? extends @Nullable Object> row : rows) {
            print(printer, row);
        }
        printer.flush();
    }

    private static void print(CSVPrinter printer, List<? extends @Nullable Object> row) throws IOException {
        for (Object value : row) {
            printer.print(Cells.of(value));
        }
        printer.println();
    }
}
