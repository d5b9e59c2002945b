package org.pcsp.solvers.pure;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Simulated annealing over a network's tables, with a heat bath: each variable in turn draws a value by its cost. */
final class Annealing {
    private static final int NOISES = 1 << 10;
    private static final int FIRST_SWEEPS = Tune.AS;
    private static final int MOST_SWEEPS = 1 << 14;

    private final Network network;
    private final Incumbent incumbent;
    private final Meter meter;
    private final int[][] tablesOn;
    private final int[][] strides;
    /** The tables in units of the heaviest cost, which is what a forbidden tuple costs here. */
    private final float[][] tables;

    private final float[] noises = new float[NOISES];
    private final int[] cells;
    private final int[] values;
    private final float[] sums;
    private long random;
    private int sweeps = FIRST_SWEEPS;

    Annealing(Network network, Incumbent incumbent, long seed, Meter meter) {
        this.network = network;
        this.incumbent = incumbent;
        this.meter = meter;
        random = new SplittableRandom(seed).nextLong();
        tablesOn = Scopes.incidence(CostTable.scopes(network.tables), network.count);
        strides = new int[network.count][];
        int largest = 0;
        for (int x = 0; x < network.count; x++) {
            largest = Math.max(largest, network.sizes[x]);
            strides[x] = new int[tablesOn[x].length];
            for (int i = 0; i < strides[x].length; i++) {
                strides[x][i] = network.tables.get(tablesOn[x][i]).stride(x, network.sizes);
            }
        }
        tables = new float[network.tables.size()][];
        for (int t = 0; t < tables.length; t++) {
            tables[t] = soften(network.tables.get(t).costs);
        }
        for (int i = 0; i < NOISES; i++) {
            // The least cost under Gumbel noise is a draw from the Boltzmann distribution.
            noises[i] = (float) StrictMath.log(-StrictMath.log((i + 0.5) / NOISES));
        }
        cells = new int[tables.length];
        values = new int[network.count];
        sums = new float[largest];
    }

    private float[] soften(long[] costs) {
        meter.spend(costs.length);
        float[] soft = new float[costs.length];
        for (int cell = 0; cell < costs.length; cell++) {
            soft[cell] =
                    costs[cell] >= Scale.TOP ? Tune.HARD : Math.min(Tune.HARD, (float) costs[cell] / network.heaviest);
        }
        return soft;
    }

    /** Cools once, more slowly than the last time, and offers where it ends. */
    void cool() {
        for (int sweep = 0; sweep < sweeps; sweep++) {
            sweep(Tune.HOT + (Tune.COLD - Tune.HOT) * sweep / sweeps);
        }
        for (int sweep = 0; sweep < 3; sweep++) {
            sweep(0);
        }
        long cost = 0;
        for (int t = 0; t < cells.length; t++) {
            cost = Scale.add(cost, network.tables.get(t).costs[cells[t]]);
        }
        incumbent.offer(values, cost);
        sweeps = Math.min(MOST_SWEEPS, sweeps + sweeps / 4);
    }

    private void sweep(float temperature) {
        for (int x = 0; x < values.length; x++) {
            draw(x, temperature);
        }
    }

    private void draw(int x, float temperature) {
        int size = network.sizes[x];
        int[] on = tablesOn[x];
        int[] steps = strides[x];
        Arrays.fill(sums, 0, size, 0);
        for (int i = 0; i < on.length; i++) {
            add(tables[on[i]], cells[on[i]] - values[x] * steps[i], steps[i], size);
        }
        int best = 0;
        for (int a = 0; a < size; a++) {
            random = random * 6364136223846793005L + 1442695040888963407L;
            sums[a] += temperature * noises[(int) (random >>> 40) & (NOISES - 1)];
            best = sums[a] < sums[best] ? a : best;
        }
        if (best != values[x]) {
            for (int i = 0; i < on.length; i++) {
                cells[on[i]] += (best - values[x]) * steps[i];
            }
            values[x] = best;
        }
        meter.spend((on.length + 4L) * (size + 2));
    }

    private void add(float[] table, int first, int step, int size) {
        for (int a = 0, cell = first, end = first + size * step; cell != end; cell += step) {
            sums[a++] += table[cell];
        }
    }
}
