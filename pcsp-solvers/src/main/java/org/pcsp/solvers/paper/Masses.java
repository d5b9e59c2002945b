package org.pcsp.solvers.paper;

import org.pcsp.model.Parameter;
import org.pcsp.model.Probability;
import org.pcsp.model.Problem;
import org.pcsp.solvers.kernel.Domains;

/** The probabilities of sets of values of independent parameters, which go by their ids. Only sums: nothing cancels. */
final class Masses {
    /** The parameters' ids go from here up to {@link #end}. */
    final int start;

    final int end;

    private final double[][] probabilities;

    Masses(Problem problem) {
        start = problem.variables().size();
        end = problem.unknowns().size();
        probabilities = new double[end][];
        for (Parameter parameter : problem.parameters()) {
            double[] own = new double[parameter.size()];
            for (int v = 0; v < own.length; v++) {
                own[v] = parameter.probability(v);
            }
            probabilities[parameter.id()] = own;
        }
    }

    /** Removes the values of probability 0, as footnote 2 assumes. */
    void dropImpossible(Domains domains) {
        for (int id = start; id < end; id++) {
            for (int v = 0; v < probabilities[id].length; v++) {
                if (probabilities[id][v] == 0) {
                    domains.remove(id, v);
                }
            }
        }
    }

    /** The probability of the values that are in both boxes. */
    double inside(int id, Domains box, Domains other) {
        return sum(id, box, other, 0);
    }

    /** The probability of the values that are in the first box alone. */
    double outside(int id, Domains box, Domains other) {
        return sum(id, box, other, -1L);
    }

    private double sum(int id, Domains box, Domains other, long flip) {
        double[] own = probabilities[id];
        double sum = 0;
        for (int w = box.words(id) - 1; w >= 0; w--) {
            for (long bits = box.word(id, w) & (other.word(id, w) ^ flip); bits != 0; bits &= bits - 1) {
                sum += own[(w << 6) + Long.numberOfTrailingZeros(bits)];
            }
        }
        return sum;
    }

    double log(int id, Domains box) {
        return box.size(id) == probabilities[id].length ? 0 : Math.log(inside(id, box, box));
    }

    /** Pr(E). */
    Probability of(Domains box) {
        Scaled product = new Scaled().set(1, 0);
        for (int id = start; id < end; id++) {
            if (box.size(id) < probabilities[id].length) {
                product.multiply(inside(id, box, box));
            }
        }
        return product.toProbability();
    }
}
