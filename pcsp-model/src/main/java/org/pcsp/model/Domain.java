package org.pcsp.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values of an unknown, in order: each a {@link String} or a {@link Long}. A value is known by its text, so that
 * it can be typed on a command line, and everywhere else by its position here.
 */
public final class Domain {
    private final List<Object> values;
    private final Map<String, Integer> positions = new HashMap<>();

    private Domain(List<?> given) {
        if (given.isEmpty()) {
            throw new InputException("a domain needs at least one value");
        }
        List<Object> own = new ArrayList<>(given.size());
        for (Object value : given) {
            if (positions.put(value.toString(), own.size()) != null) {
                throw new InputException("the value '" + value + "' is listed twice");
            }
            own.add(canonical(value));
        }
        values = List.copyOf(own);
    }

    public static Domain of(Object... values) {
        return new Domain(Arrays.asList(values));
    }

    public static Domain copyOf(List<?> values) {
        return new Domain(values);
    }

    /** The integers from {@code first} to {@code last}, both included. */
    public static Domain range(int first, int last) {
        List<Long> values = new ArrayList<>();
        for (long value = first; value <= last; value++) {
            values.add(value);
        }
        return new Domain(values);
    }

    private static Object canonical(Object value) {
        if (value instanceof Integer number) {
            return Long.valueOf(number.longValue());
        }
        if (value.equals("*")) {
            throw new InputException("'*' cannot be a value: in a table it stands for any value");
        }
        if (value instanceof Long || value instanceof String) {
            return value;
        }
        throw new InputException("the value " + value + " is neither a string nor an integer");
    }

    public int size() {
        return values.size();
    }

    public Object get(int position) {
        return values.get(position);
    }

    public List<Object> values() {
        return values;
    }

    /** The position of the value with the same text, or -1. */
    public int indexOf(Object value) {
        return positions.getOrDefault(value.toString(), -1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Domain that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return size() <= 12 ? values.toString() : "[" + get(0) + ", " + get(1) + ", ..., " + get(size() - 1) + "]";
    }
}
