package org.pcsp.solvers.pure;

import java.util.*;

final class Tune {
    static double f(String k, double d) {
        String s = System.getProperty(k);
        return s == null ? d : Double.parseDouble(s);
    }

    static final double STOP = f("stop", .08),
            HEAVY = f("heavy", 4),
            KEEP = f("keep", 0.5),
            K = f("k", .7),
            WE = f("we", 2),
            REPLAY = f("replay", 2);
    static final float F3 = (float) f("f3", .5),
            HARD = (float) f("hard", 1),
            HOT = (float) f("hot", .12),
            COLD = (float) f("cold", .03);
    static final long FAR = (long) f("far", 4),
            REM = (long) f("rem", 1e9),
            A1 = (long) f("a1", 4),
            A2 = (long) f("a2", 8e6),
            P0 = (long) f("p0", 16),
            P1 = (long) f("p1", 4);
    static final int MINS = (int) f("mins", 1), AS = (int) f("as", 16), ORD = (int) f("ord", 0);
    static final boolean LC = f("lc", 1) > 0;

    static int[] order(int[] left, List<CostTable> tables, int n) {
        if (ORD == 0) return left;
        int[][] inc = Scopes.incidence(CostTable.scopes(tables), n);
        long[] k = new long[left.length];
        for (int i = 0; i < k.length; i++) k[i] = (long) inc[left[i]].length << 32 | left[i];
        Arrays.sort(k);
        for (int i = 0; i < k.length; i++) left[ORD == 1 ? i : i % 2 == 0 ? i / 2 : k.length - 1 - i / 2] = (int) k[i];
        return left;
    }
}
