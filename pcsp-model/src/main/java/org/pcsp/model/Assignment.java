package org.pcsp.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A value for every unknown of one kind. */
public abstract sealed class Assignment permits Decision, World {
    private final List<? extends Unknown> unknowns;
    private final int[] positions;

    Assignment(List<? extends Unknown> unknowns, int[] positions) {
        if (positions.length != unknowns.size()) {
            throw new InputException(positions.length + " values for " + unknowns.size() + " unknowns");
        }
        this.unknowns = unknowns;
        this.positions = positions.clone();
        for (Unknown unknown : unknowns) {
            int position = positions[unknown.index()];
            if (position < 0 || position >= unknown.size()) {
                throw new InputException(unknown + " has no value at position " + position);
            }
        }
    }

    static int[] positions(List<? extends Unknown> unknowns, Map<String, ?> values) {
        int[] positions = new int[unknowns.size()];
        Map<String, ?> unused = new LinkedHashMap<>(values);
        for (Unknown unknown : unknowns) {
            Object value = unused.remove(unknown.name());
            if (value == null) {
                throw new InputException("no value for " + unknown);
            }
            positions[unknown.index()] = unknown.positionOf(value);
        }
        if (!unused.isEmpty()) {
            throw new InputException("no value is expected for " + unused.keySet());
        }
        return positions;
    }

    /** The position in its domain of the value of the unknown with this {@link Unknown#index}. */
    public final int position(int index) {
        return positions[index];
    }

    /** Not to be changed. */
    final int[] positions() {
        return positions;
    }

    public final Object get(String name) {
        for (Unknown unknown : unknowns) {
            if (unknown.name().equals(name)) {
                return unknown.domain().get(positions[unknown.index()]);
            }
        }
        throw new InputException("no value for '" + name + "'");
    }

    /** The values by name, in the problem's order. */
    public final Map<String, Object> toMap() {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Unknown unknown : unknowns) {
            values.put(unknown.name(), unknown.domain().get(positions[unknown.index()]));
        }
        return Collections.unmodifiableMap(values);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Assignment that
                && Arrays.equals(positions, that.positions)
                && (unknowns.equals(that.unknowns) || toMap().equals(that.toMap()));
    }

    @Override
    public final int hashCode() {
        return Arrays.hashCode(positions);
    }

    @Override
    public final String toString() {
        return toMap().toString();
    }
}
