package org.pcsp.solvers.clauses;

import java.util.Arrays;

/** A growing list of unboxed integers. */
public final class Ints {
    int[] items = new int[4];
    int size;

    public static Ints range(int from, int to) {
        Ints range = new Ints();
        for (int item = from; item < to; item++) {
            range.add(item);
        }
        return range;
    }

    public void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
    }

    public int get(int index) {
        return items[index];
    }

    public int pop() {
        return items[--size];
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public void clear() {
        size = 0;
    }

    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }

    /** For each number below {@code keys}, the positions of the lists that hold it. */
    public static int[][] occurrences(int[][] lists, int keys) {
        int[] counts = new int[keys];
        for (int[] list : lists) {
            for (int key : list) {
                counts[key]++;
            }
        }
        int[][] found = new int[keys][];
        for (int key = 0; key < keys; key++) {
            found[key] = new int[counts[key]];
        }
        for (int at = lists.length - 1; at >= 0; at--) {
            for (int key : lists[at]) {
                found[key][--counts[key]] = at;
            }
        }
        return found;
    }
}
