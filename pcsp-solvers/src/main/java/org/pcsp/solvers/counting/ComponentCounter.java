package org.pcsp.solvers.counting;

import static org.pcsp.solvers.counting.SignedClause.literal;
import static org.pcsp.solvers.counting.SignedClause.unknown;
import static org.pcsp.solvers.counting.SignedClause.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Parameter;
import org.pcsp.model.Policy;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.structure.Scopes;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;
import org.pcsp.solvers.support.UnionFind;

/** Branches on parameters, reduces what is left, and multiplies the values of its parts, which it caches. */
final class ComponentCounter {
    /** The ends are equal unless the search has been stopped. The policy, if one is wanted, reaches the lower. */
    private record Enclosure(Probability lower, Probability upper, int policy) {}

    private static final Enclosure FAILS = new Enclosure(Probability.ZERO, Probability.ZERO, PolicyBuilder.BAD);
    private static final Enclosure OPEN = new Enclosure(Probability.ZERO, Probability.ONE, PolicyBuilder.OPEN);
    private static final int BYTES_PER_ENTRY = 128;

    /** The time to assemble and save a policy, which here can grow by millions of nodes in a few seconds. */
    private static final int NANOS_PER_BYTE = 40;

    /** A clause counts this much less toward the choice of a parameter for each literal that it has. */
    private static final double DECAY = 0.6;

    private final Run run;
    private final Problem problem;
    private final Meter meter;
    private final int variables;
    private final Reducer reducer;
    private final UnionFind sets;
    private final double[] scores;
    private final double[] weights = new double[32];
    private final Map<Subproblem.Key, Enclosure> cache = new HashMap<>();
    private final long mostEntries;
    private final long start = System.nanoTime();
    private final @Nullable Reconstruction writer;
    private Run.@Nullable Stop stop;

    ComponentCounter(Run run, int[] domains, Meter meter) {
        this.run = run;
        problem = run.problem();
        this.meter = meter;
        variables = problem.variables().size();
        reducer = new Reducer(domains, variables, run.budget().wantsPolicy(), meter);
        sets = new UnionFind(domains.length);
        scores = new double[domains.length];
        for (int length = 0; length < weights.length; length++) {
            weights[length] = length == 0 ? 1 : DECAY * weights[length - 1];
        }
        mostEntries = run.budget().memory() / 2 / BYTES_PER_ENTRY;
        writer =
                run.budget().wantsPolicy() ? new Reconstruction(problem, new PolicyBuilder(problem, run.goal())) : null;
    }

    /** Gives the run the value, or at a stop the bounds that the finished branches prove. */
    void count(List<SignedClause> clauses) {
        Subproblem whole = new Subproblem();
        whole.unknowns = IntList.range(0, scores.length).toArray();
        whole.domains = reducer.domains.clone();
        Enclosure found = count(whole, clauses);
        if (writer != null) {
            Policy policy = writer.builder.build(found.policy, found.lower.min(Probability.ONE));
            run.policy(new Supplier<>() {
                @Override
                public Policy get() {
                    return policy;
                }
            });
        }
        run.raiseLower(found.lower);
        if (stop != null) {
            run.lowerUpper(found.upper.times(1 + 1e-12));
            throw stop;
        }
    }

    /** The probability, given a part's domains, that it has a solution in which some more clauses hold. */
    private Enclosure count(Subproblem part, List<SignedClause> added) {
        int[] domains = reducer.domains;
        for (int at = 0; at < part.unknowns.length; at++) {
            domains[part.unknowns[at]] = part.domains[at];
        }
        List<SignedClause> left = reducer.reduce(part.unknowns, part.clauses, added);
        if (left == null) {
            return FAILS;
        }
        Probability lower = Probability.ONE;
        for (int at = 0; at < part.unknowns.length; at++) {
            int unknown = part.unknowns[at];
            if (unknown >= variables && domains[unknown] != part.domains[at]) {
                lower = lower.times(mass(unknown, domains[unknown]) / mass(unknown, part.domains[at]));
            }
        }
        Probability upper = lower;
        meter.count(64 + 16L * left.size());
        List<Subproblem> pieces = Subproblem.parts(left, part.unknowns, domains, sets);
        // The search below overwrites these, and only a policy needs them afterwards.
        int[] narrowed = writer == null ? domains : Scopes.renamed(part.unknowns, domains);
        List<Reducer.Eliminated> gone = writer == null ? List.of() : new ArrayList<>(reducer.eliminated);
        IntList solved = new IntList();
        for (Subproblem piece : pieces) {
            Enclosure own = upper.isZero() ? FAILS : value(piece);
            lower = lower.times(own.lower);
            upper = upper.times(own.upper);
            solved.add(own.policy);
        }
        if (writer == null || lower.isZero()) {
            return upper.isZero() ? FAILS : new Enclosure(lower, upper, PolicyBuilder.OPEN);
        }
        stopIfTooLarge(writer.builder.bytes());
        int stuck = stop == null ? PolicyBuilder.BAD : PolicyBuilder.OPEN;
        return new Enclosure(lower, upper, writer.of(part, narrowed, pieces, solved, gone, stuck));
    }

    private void stopIfTooLarge(long policyBytes) {
        long left = run.budget().time().toNanos() - (System.nanoTime() - start);
        if (stop == null && policyBytes > run.budget().memory() / 2) {
            stop = run.stop("memory");
        } else if (stop == null && policyBytes * NANOS_PER_BYTE > left) {
            stop = run.stop("time limit");
        }
    }

    private Enclosure value(Subproblem part) {
        Subproblem.Key key = part.key();
        Enclosure known = cache.get(key);
        if (known != null || stop != null) {
            return known == null ? OPEN : known;
        }
        long literal = choose(part);
        int unknown = unknown(literal);
        Enclosure first = branch(part, unknown, values(literal));
        // Without parameters one solution settles a part.
        Enclosure second =
                unknown < variables && !first.lower.isZero() ? FAILS : branch(part, unknown, ~values(literal));
        int policy = first.lower.isZero() && !second.upper.isZero() ? second.policy : first.policy;
        if (writer != null && unknown >= variables) {
            policy = writer.split(unknown, values(literal), first.policy, second.policy);
        }
        Enclosure sum = new Enclosure(
                first.lower.plus(second.lower), first.upper.plus(second.upper).min(Probability.ONE), policy);
        if (stop == null) {
            if (cache.size() >= mostEntries) {
                cache.clear();
            }
            cache.put(key, sum);
        }
        return sum;
    }

    private Enclosure branch(Subproblem part, int unknown, int values) {
        if (stop == null) {
            try {
                return count(part, List.of(new SignedClause(new long[] {literal(unknown, values)})));
            } catch (Run.Stop stopped) {
                stop = stopped;
            }
        }
        int domain = part.domains[Arrays.binarySearch(part.unknowns, unknown)];
        double share = unknown < variables ? 1 : mass(unknown, domain & values) / mass(unknown, domain);
        return new Enclosure(Probability.ZERO, Probability.of(share), PolicyBuilder.OPEN);
    }

    /** A literal of the parameter that is in most short clauses; of a variable only if no parameter is left. */
    private long choose(Subproblem part) {
        for (int unknown : part.unknowns) {
            scores[unknown] = 0;
        }
        for (SignedClause clause : part.clauses) {
            double weight = weights[Math.min(weights.length - 1, clause.literals.length)];
            for (long literal : clause.literals) {
                scores[unknown(literal)] += weight;
            }
        }
        int best = part.unknowns[part.unknowns.length - 1];
        for (int unknown : part.unknowns) {
            best = (unknown < variables) == (best < variables) && scores[unknown] > scores[best] ? unknown : best;
        }
        long shortest = 0;
        int length = Integer.MAX_VALUE;
        for (SignedClause clause : part.clauses) {
            for (int at = 0; clause.literals.length < length && at < clause.literals.length; at++) {
                if (unknown(clause.literals[at]) == best) {
                    shortest = clause.literals[at];
                    length = clause.literals.length;
                }
            }
        }
        return shortest;
    }

    private double mass(int unknown, int values) {
        Parameter parameter = problem.parameters().get(unknown - variables);
        double mass = 0;
        for (int rest = values; rest != 0; rest &= rest - 1) {
            mass += parameter.probability(Integer.numberOfTrailingZeros(rest));
        }
        return mass;
    }
}
