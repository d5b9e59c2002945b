package org.pcsp.generators.random;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.simple.RandomSource;

/** A stream of random choices that is the same on every JDK. */
public final class Draws {
    private final UniformRandomProvider random;

    public Draws(long seed) {
        random = RandomSource.SPLIT_MIX_64.create(seed);
    }

    /** A stream for one part of a problem, so that a change to that part leaves the others as they were. */
    public Draws fork() {
        return new Draws(random.nextLong());
    }

    public int below(int bound) {
        return random.nextInt(bound);
    }

    public int[] permutation(int size) {
        int[] order = PermutationSampler.natural(size);
        PermutationSampler.shuffle(random, order);
        return order;
    }

    /**
     * Distinct numbers below {@code bound}, in rising order. A larger count from the same stream gives a superset, and
     * the cost depends on the count alone.
     */
    public int[] subset(int count, int bound) {
        Map<Integer, Integer> moved = new HashMap<>();
        int[] chosen = new int[count];
        for (int next = 0; next < count; next++) {
            int other = next + below(bound - next);
            chosen[next] = moved.getOrDefault(other, other);
            moved.put(other, moved.getOrDefault(next, next));
        }
        Arrays.sort(chosen);
        return chosen;
    }

    /** The whole number nearest to a share of a total. */
    public static int count(BigDecimal share, int total) {
        // Fewer digits than the share has, so that 1/6 of 3 is a half exactly.
        return share.multiply(BigDecimal.valueOf(total), MathContext.DECIMAL64)
                .setScale(0, RoundingMode.HALF_UP)
                .intValueExact();
    }
}
