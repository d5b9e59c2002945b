package org.pcsp.bench.csv;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;
import org.pcsp.model.InputException;
import org.pcsp.model.Probability;
import org.pcsp.model.input.Phrases;

/** A row whose cells are found by their column's name. A column that the file lacks is empty. */
public final class CsvRow {
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d*[.,]?\\d+([eE][-+]?\\d{1,3})?");
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([,. \u00a0\u202f']\\d{3})+");

    private final Map<String, Integer> columns;
    private final CSVRecord record;
    private final boolean decimalComma;

    CsvRow(Map<String, Integer> columns, CSVRecord record, boolean decimalComma) {
        this.columns = columns;
        this.record = record;
        this.decimalComma = decimalComma;
    }

    /** The names in the header, in lower case. */
    public List<String> columns() {
        return List.copyOf(columns.keySet());
    }

    public String text(String column) {
        return Cells.unmarked(cell(column));
    }

    /** Reads what {@link Cells#numberOrText} wrote, however a spreadsheet has respelt the number. */
    public String numberOrText(String column) {
        String cell = cell(column);
        return NUMBER.matcher(cell).matches()
                ? decimal(column).stripTrailingZeros().toPlainString()
                : Cells.unmarked(cell);
    }

    /** NaN if the cell is empty. */
    public double number(String column) {
        String text = text(column);
        if (text.isEmpty()) {
            return Double.NaN;
        }
        return text.endsWith("Infinity")
                ? (text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
                : decimal(column).doubleValue();
    }

    /** -1 if the cell is empty. */
    public long count(String column) {
        String text = text(column);
        if (text.isEmpty()) {
            return -1;
        }
        try {
            return text.length() > 4 && GROUPED.matcher(text).matches()
                    ? Long.parseLong(text.replaceAll("\\D", ""))
                    : decimal(column).longValueExact();
        } catch (ArithmeticException | NumberFormatException e) {
            throw wrong(column, "a whole number");
        }
    }

    public Probability probability(String column) {
        BigDecimal value = decimal(column);
        if (value.signum() < 0 || value.compareTo(BigDecimal.ONE) > 0) {
            throw wrong(column, "a probability");
        }
        return Probability.parse(value.toString());
    }

    /** The constant whose {@code toString} is the cell. */
    public <E extends Enum<E>> E choice(String column, E[] choices) {
        String text = text(column);
        for (E choice : choices) {
            if (choice.toString().equalsIgnoreCase(text)) {
                return choice;
            }
        }
        throw wrong(column, "one of " + List.of(choices));
    }

    InputException wrong(String column, String expected) {
        return new InputException(column + ": " + Phrases.quote(text(column)) + " is not " + expected);
    }

    private BigDecimal decimal(String column) {
        String text = text(column).strip();
        if (!decimalComma && text.indexOf(',') >= 0 && GROUPED.matcher(text).matches()) {
            throw wrong(column, "a clear number; save it without a thousands separator");
        }
        try {
            return new BigDecimal(text.replace(',', '.'));
        } catch (NumberFormatException e) {
            throw wrong(column, "a number");
        }
    }

    private String cell(String column) {
        Integer index = columns.get(column);
        return index == null || index >= record.size() ? "" : record.get(index);
    }
}
