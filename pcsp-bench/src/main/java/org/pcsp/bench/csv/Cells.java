package org.pcsp.bench.csv;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Probability;

/** Values as cells that a spreadsheet neither evaluates nor converts. A leading apostrophe marks text. */
public final class Cells {
    private static final Pattern DATE_OR_TRUTH =
            Pattern.compile("true|false|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/ .]*\\d[-/ .,\\d]*");
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,8})(\\.\\d{0,5}[1-9])?");
    private static final Probability SMALLEST = Probability.of(1e-300);
    private static final long LARGEST = 99_999_999_999L;

    private Cells() {}

    /** A number rounded to so many significant digits, to be written as a number. */
    public static BigDecimal rounded(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    }

    /** A number if the text is one that a spreadsheet gives back unchanged, and otherwise the text. */
    public static Object numberOrText(String text) {
        return PLAIN_NUMBER.matcher(text).matches() ? new BigDecimal(text) : text;
    }

    /** Null and NaN are empty. Numbers that a spreadsheet would lose are marked as text. */
    static String of(@Nullable Object value) {
        if (value == null) {
            return "";
        }
        if (value instanceof Probability p) {
            return p.isZero() || p.compareTo(SMALLEST) >= 0 ? p.toString() : "'" + p;
        }
        if (value instanceof Double d) {
            if (d.isNaN()) {
                return "";
            }
            return d.isInfinite()
                    ? text(d.toString())
                    : of(BigDecimal.valueOf(d).stripTrailingZeros());
        }
        if (value instanceof BigDecimal d) {
            return Math.abs(d.scale()) < 20 ? d.toPlainString() : d.toString();
        }
        if (value instanceof Long n && (n > LARGEST || n < -LARGEST)) {
            return "'" + n;
        }
        return value instanceof Number ? value.toString() : text(value.toString());
    }

    /** Undoes {@link #of} for a text. */
    static String unmarked(String cell) {
        return cell.startsWith("'") ? cell.substring(1) : cell.strip();
    }

    private static String text(String text) {
        if (text.isEmpty()) {
            return text;
        }
        boolean safe = Character.isLetter(text.codePointAt(0))
                && text.length() == text.strip().length()
                && !(text.length() < 24
                        && DATE_OR_TRUTH.matcher(text.toLowerCase(Locale.ROOT)).matches());
        return safe ? text : "'" + text;
    }
}
