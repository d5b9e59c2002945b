package org.pcsp.generators;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcsp.model.InputException;

/** A value for each of a family's options. A value of the wrong form is an {@link InputException} that names it. */
public final class Settings {
    private static final int MOST_DECIMALS = 40;

    private final Map<String, String> values = new LinkedHashMap<>();

    Settings(List<Family.Option> options, Map<String, String> given) {
        for (Family.Option option : options) {
            values.put(option.key(), option.standard());
        }
        for (Map.Entry<String, String> entry : given.entrySet()) {
            if (values.replace(entry.getKey(), entry.getValue().strip()) == null) {
                throw new InputException("unknown option '" + entry.getKey() + "'; the options are "
                        + String.join(", ", values.keySet()));
            }
        }
    }

    /** Whether the option was given or has a default of its own. */
    public boolean has(String key) {
        return !text(key).isEmpty();
    }

    public String text(String key) {
        String value = values.get(key);
        if (value == null) {
            throw new IllegalArgumentException("the family declares no option '" + key + "'");
        }
        return value;
    }

    public String choice(String key, String... choices) {
        if (!List.of(choices).contains(text(key))) {
            throw wrong(key, "one of " + String.join(", ", choices));
        }
        return text(key);
    }

    public int integer(String key, int least, int most) {
        String expected = "a whole number from " + least + " to " + most;
        int value;
        try {
            value = new BigDecimal(text(key)).intValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw wrong(key, expected);
        }
        if (value < least || value > most) {
            throw wrong(key, expected);
        }
        return value;
    }

    /** A number from 0 to 1, written as {@code 0.25}, {@code 1/4} or {@code 25%}. */
    public BigDecimal share(String key) {
        String expected = "a share from 0 to 1, such as 0.25, 1/4 or 25%";
        String[] parts = text(key).replaceFirst("%$", "/100").split("/", 2);
        BigDecimal value;
        try {
            value = new BigDecimal(parts[0].strip());
            if (parts.length == 2) {
                value = value.divide(new BigDecimal(parts[1].strip()), MathContext.DECIMAL128);
            }
        } catch (NumberFormatException | ArithmeticException e) {
            throw wrong(key, expected);
        }
        if (value.signum() < 0 || value.compareTo(BigDecimal.ONE) > 0 || Math.abs(value.scale()) > MOST_DECIMALS) {
            throw wrong(key, expected);
        }
        return value;
    }

    private InputException wrong(String key, String expected) {
        return new InputException(key + " cannot be '" + text(key) + "': it is " + expected);
    }
}
