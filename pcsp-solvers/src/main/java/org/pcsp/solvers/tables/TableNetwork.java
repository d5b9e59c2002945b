package org.pcsp.solvers.tables;

import java.util.ArrayList;
import java.util.List;
import org.pcsp.model.Constraint;
import org.pcsp.model.Parameter;
import org.pcsp.model.Problem;
import org.pcsp.model.Unknown;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.structure.Parts;
import org.pcsp.solvers.structure.Scopes;
import org.pcsp.solvers.support.IntList;

/** One independent part of a problem, with its unknowns numbered from 0, variables first. A domain is one word. */
public final class TableNetwork {
    /** Up to this many worlds, a bit for each is the fastest way; longer lists cost more to filter than a split does. */
    public static final int FEW_WORLDS = 1 << 17;

    public final Unknown[] unknowns;
    public final int variables;
    /** Every value of a variable, and the possible values of a parameter. */
    public final long[] possible;

    public final Relation[] relations;
    public final Relation[][] relationsOf;
    public final int[][] neighbours;
    public final int widestScope;

    private final double[][] probabilities;

    private TableNetwork(List<Unknown> members, List<Constraint> constraints, int[] local, Run run) {
        unknowns = members.toArray(new Unknown[0]);
        possible = new long[unknowns.length];
        probabilities = new double[unknowns.length][];
        int decided = 0;
        for (int u = 0; u < unknowns.length; u++) {
            local[unknowns[u].id()] = u;
            probabilities[u] = new double[unknowns[u].size()];
            if (unknowns[u] instanceof Parameter parameter) {
                for (int value = 0; value < parameter.size(); value++) {
                    probabilities[u][value] = parameter.probability(value);
                    possible[u] |= parameter.probability(value) > 0 ? 1L << value : 0;
                }
            } else {
                possible[u] = Relation.all(unknowns[u].size());
                decided++;
            }
        }
        variables = decided;
        relations = new Relation[constraints.size()];
        int[][] scopes = new int[relations.length][];
        int widest = 3;
        for (int r = 0; r < relations.length; r++) {
            run.work(0);
            relations[r] = new Relation(constraints.get(r), local);
            scopes[r] = relations[r].scope;
            widest = Math.max(widest, scopes[r].length);
        }
        widestScope = widest;
        int[][] incidence = Scopes.incidence(scopes, unknowns.length);
        relationsOf = new Relation[unknowns.length][];
        neighbours = new int[unknowns.length][];
        int[] seenBy = new int[unknowns.length];
        for (int u = 0; u < unknowns.length; u++) {
            relationsOf[u] = new Relation[incidence[u].length];
            IntList found = new IntList();
            for (int at = 0; at < incidence[u].length; at++) {
                relationsOf[u][at] = relations[incidence[u][incidence[u].length - 1 - at]];
                for (int other : relationsOf[u][at].scope) {
                    if (other != u && seenBy[other] != u + 1) {
                        seenBy[other] = u + 1;
                        found.add(other);
                    }
                }
            }
            neighbours[u] = found.toArray();
        }
    }

    /** The parts that share no constraint, or with {@code apart} false the whole as one. Empty scopes are left out. */
    public static List<TableNetwork> parts(Run run, boolean apart) {
        Problem problem = run.problem();
        int[][] scopes = new int[problem.constraints().size()][];
        for (int c = 0; c < scopes.length; c++) {
            scopes[c] = Scopes.ids(problem.constraints().get(c).scope());
        }
        int[] local = new int[problem.unknowns().size()];
        Parts parts = new Parts(local.length, scopes, apart);
        List<TableNetwork> networks = new ArrayList<>();
        for (int part = 0; part < parts.count(); part++) {
            List<Unknown> members = new ArrayList<>();
            for (int id : parts.vertices(part)) {
                members.add(problem.unknowns().get(id));
            }
            List<Constraint> constraints = new ArrayList<>();
            for (int c : parts.edges(part)) {
                constraints.add(problem.constraints().get(c));
            }
            networks.add(new TableNetwork(members, constraints, local, run));
        }
        return networks;
    }

    public int count() {
        return unknowns.length;
    }

    public int size(int unknown) {
        return unknowns[unknown].size();
    }

    public double probability(int parameter, int value) {
        return probabilities[parameter][value];
    }

    /** The probability of a set of one parameter's values. */
    public double mass(int parameter, long values) {
        if (values == possible[parameter]) {
            return 1;
        }
        double sum = 0;
        for (long rest = values; rest != 0; rest &= rest - 1) {
            sum += probabilities[parameter][Long.numberOfTrailingZeros(rest)];
        }
        return sum;
    }

    /** The probability of some of a parameter's values, given a box. */
    public double share(int parameter, long values, long[] box) {
        return (box[parameter] & ~values) == 0
                ? 1
                : mass(parameter, box[parameter] & values) / mass(parameter, box[parameter]);
    }

    /** The number of worlds in a box, roughly. */
    public double worlds(long[] box) {
        double product = 1;
        for (int parameter = variables; parameter < unknowns.length; parameter++) {
            product *= Long.bitCount(box[parameter]);
        }
        return product;
    }

    public boolean isLarge() {
        return worlds(possible) > FEW_WORLDS;
    }
}
