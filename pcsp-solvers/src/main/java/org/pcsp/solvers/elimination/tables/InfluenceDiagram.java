package org.pcsp.solvers.elimination.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.structure.Scopes;

/**
 * Decision and chance nodes in phases, with the tables whose product or sum is to be maximised in expectation.
 * Decisions have odd phases, and see all that is earlier. A chance node in an odd phase is a function of nodes that are
 * known by then. The last phase is even, and never seen.
 */
public final class InfluenceDiagram {
    /** The phase of a node that has no bearing on the value. */
    public static final int ABSENT = -1;

    public final int[] sizes;
    public final int[] phases;
    public final int hidden;

    /** By node, its distribution or its function; null for a decision. */
    public final List<@Nullable Potential> chances;

    /** Factors, utilities or both. */
    public final List<Potential> terms;

    /** Whether decisions maximise the sum of the utilities; otherwise, the product of the factors. */
    public final boolean additive;

    public InfluenceDiagram(
            int[] sizes,
            int[] phases,
            int hidden,
            List<@Nullable Potential> chances,
            List<Potential> terms,
            boolean additive) {
        this.sizes = sizes;
        this.phases = phases;
        this.hidden = hidden;
        this.chances = chances;
        this.terms = terms;
        this.additive = additive;
    }

    public boolean decides(int node) {
        return chances.get(node) == null;
    }

    /** The table of a node that is no decision. */
    public Potential chance(int node) {
        return Objects.requireNonNull(chances.get(node));
    }

    /** The nodes on which a chance node depends. */
    public int[] parents(int node) {
        Potential chance = chances.get(node);
        return chance == null ? new int[0] : Scopes.without(chance.scope, node);
    }

    /** The terms, and the distributions and functions of the nodes that are not absent. */
    public List<Potential> tables() {
        List<Potential> tables = new ArrayList<>(terms);
        for (int node = 0; node < sizes.length; node++) {
            Potential chance = chances.get(node);
            if (chance != null && phases[node] != ABSENT) {
                tables.add(chance);
            }
        }
        return tables;
    }

    public InfluenceDiagram withTerms(List<Potential> others, boolean summed) {
        return new InfluenceDiagram(sizes, phases, hidden, chances, others, summed);
    }

    public InfluenceDiagram withPhases(int[] others) {
        return new InfluenceDiagram(sizes, others, hidden, chances, terms, additive);
    }

    /** The Bayesian network that is left when a function sets each decision. */
    public InfluenceDiagram following(List<Potential> rules) {
        List<@Nullable Potential> all = new ArrayList<>(chances);
        for (Potential rule : rules) {
            all.set(rule.node(), rule);
        }
        return new InfluenceDiagram(sizes, new int[sizes.length], 0, all, terms, additive);
    }
}
