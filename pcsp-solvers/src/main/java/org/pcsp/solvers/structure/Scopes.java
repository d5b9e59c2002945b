package org.pcsp.solvers.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcsp.model.Unknown;

/** Arithmetic on scopes, which are arrays of variables in ascending order. */
public final class Scopes {
    private Scopes() {}

    /** Sorts the array, and returns its distinct elements. */
    public static int[] distinct(int[] variables) {
        Arrays.sort(variables);
        int count = 0;
        for (int x : variables) {
            if (count == 0 || variables[count - 1] != x) {
                variables[count++] = x;
            }
        }
        return Arrays.copyOf(variables, count);
    }

    public static int[] union(int[] first, int[] second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return distinct(both);
    }

    /** The scope itself, if the variable is not in it. */
    public static int[] without(int[] scope, int x) {
        int at = Arrays.binarySearch(scope, x);
        if (at < 0) {
            return scope;
        }
        int[] rest = Arrays.copyOf(scope, scope.length - 1);
        System.arraycopy(scope, at + 1, rest, at, rest.length - at);
        return rest;
    }

    /** Each variable under its new number. */
    public static int[] renamed(int[] scope, int[] numbers) {
        int[] renamed = new int[scope.length];
        for (int i = 0; i < scope.length; i++) {
            renamed[i] = numbers[scope[i]];
        }
        return renamed;
    }

    /** The number of tuples, as a double because it can be vast. */
    public static double cells(int[] scope, int[] sizes) {
        double cells = 1;
        for (int x : scope) {
            cells *= sizes[x];
        }
        return cells;
    }

    /** For each of {@code count} variables, the places of the scopes that hold it. */
    public static int[][] incidence(int[][] scopes, int count) {
        int[] degrees = new int[count];
        for (int[] scope : scopes) {
            for (int x : scope) {
                degrees[x]++;
            }
        }
        int[][] incidence = new int[count][];
        for (int x = 0; x < count; x++) {
            incidence[x] = new int[degrees[x]];
        }
        for (int place = scopes.length - 1; place >= 0; place--) {
            for (int x : scopes[place]) {
                incidence[x][--degrees[x]] = place;
            }
        }
        return incidence;
    }

    /** The ids of some unknowns, in their order. */
    public static int[] ids(List<? extends Unknown> unknowns) {
        int[] ids = new int[unknowns.size()];
        for (int at = 0; at < ids.length; at++) {
            ids[at] = unknowns.get(at).id();
        }
        return ids;
    }

    /** The sizes of their domains. */
    public static int[] sizes(List<? extends Unknown> unknowns) {
        int[] sizes = new int[unknowns.size()];
        for (int at = 0; at < sizes.length; at++) {
            sizes[at] = unknowns.get(at).size();
        }
        return sizes;
    }

    public static List<String> names(List<? extends Unknown> unknowns) {
        List<String> names = new ArrayList<>();
        for (Unknown unknown : unknowns) {
            names.add(unknown.name());
        }
        return names;
    }
}
