package org.pcsp.generators.random;

import java.util.List;

/** Cuts a list into stages. */
public final class Blocks {
    private Blocks() {}

    /** One of {@code count} consecutive blocks whose sizes differ by at most 1. */
    public static <T> List<T> of(List<T> items, int block, int count) {
        long size = items.size();
        return items.subList((int) (size * block / count), (int) (size * (block + 1) / count));
    }
}
