package org.pcsp.solvers.counting;

import static org.pcsp.solvers.counting.SignedClause.literal;
import static org.pcsp.solvers.counting.SignedClause.unknown;
import static org.pcsp.solvers.counting.SignedClause.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;

/**
 * Reduces a set of clauses without changing which worlds are good: by units, subsumption, dominated values,
 * and the elimination of each variable whose resolvents are hardly more than its clauses.
 */
final class Reducer {
    /** A variable, with the values and clauses that it had when it went. */
    record Eliminated(int variable, int domain, List<SignedClause> clauses) {}

    /** How many more clauses an elimination may leave than it removes. */
    private static final int GROWTH = 2;

    /** By unknown, a bit for each value that is left. The caller sets those of the clauses that it loads. */
    final int[] domains;

    /** In order, the variables that the last reduction eliminated; none unless it {@link #records} them. */
    final List<Eliminated> eliminated = new ArrayList<>();

    private final int variables;
    private final boolean records;
    private final Meter meter;
    private final Resolvents resolvents;

    /** Null where a clause was removed. */
    private final List<@Nullable SignedClause> clauses = new ArrayList<>();

    /** By unknown, the places of its clauses, and of some that were removed. */
    private final IntList[] occurrences;

    private final List<SignedClause> pending = new ArrayList<>();
    private final List<SignedClause> own = new ArrayList<>();

    /** The variables whose clauses have changed since they were last tried. */
    private final IntList touched = new IntList();

    private final boolean[] isTouched;
    private boolean failed;

    Reducer(int[] domains, int variables, boolean records, Meter meter) {
        this.records = records;
        this.domains = domains;
        this.variables = variables;
        this.meter = meter;
        resolvents = new Resolvents(domains, meter);
        occurrences = new IntList[domains.length];
        for (int unknown = 0; unknown < domains.length; unknown++) {
            occurrences[unknown] = new IntList();
        }
        isTouched = new boolean[variables];
    }

    /**
     * Reduces some clauses that are reduced already, together with new ones. Gives null if they cannot all hold. A
     * parameter's values that lead to failure are gone from its domain afterwards.
     */
    @Nullable
    List<SignedClause> reduce(int[] unknowns, List<SignedClause> reduced, List<SignedClause> added) {
        for (int unknown : unknowns) {
            occurrences[unknown].clear();
        }
        clauses.clear();
        eliminated.clear();
        for (SignedClause clause : reduced) {
            store(clause);
        }
        failed = false;
        pending.addAll(added);
        while (!failed && !(pending.isEmpty() && touched.isEmpty())) {
            if (pending.isEmpty()) {
                tryToEliminate(nextTouched());
            } else {
                add(pending.remove(pending.size() - 1));
            }
        }
        pending.clear();
        while (!touched.isEmpty()) {
            isTouched[touched.pop()] = false;
        }
        List<SignedClause> left = new ArrayList<>();
        for (SignedClause clause : clauses) {
            if (clause != null) {
                left.add(clause);
            }
        }
        return failed ? null : left;
    }

    /** Of the latest few, the variable with the fewest clauses, since it is the likeliest to go. */
    private int nextTouched() {
        int last = touched.size() - 1;
        int best = last;
        for (int at = Math.max(0, last - 256); at < last; at++) {
            best = occurrences[touched.get(at)].size() < occurrences[touched.get(best)].size() ? at : best;
        }
        int variable = touched.get(best);
        touched.items[best] = touched.get(last);
        touched.pop();
        isTouched[variable] = false;
        return variable;
    }

    private void store(SignedClause clause) {
        for (long literal : clause.literals) {
            occurrences[unknown(literal)].add(clauses.size());
        }
        clauses.add(clause);
        meter.tick(2L * clause.literals.length);
    }

    private void remove(int place) {
        touch(Objects.requireNonNull(clauses.set(place, null)));
    }

    private void touch(SignedClause clause) {
        for (long literal : clause.literals) {
            int unknown = unknown(literal);
            if (unknown < variables && !isTouched[unknown]) {
                isTouched[unknown] = true;
                touched.add(unknown);
            }
        }
    }

    private void add(SignedClause given) {
        SignedClause clause = withinDomains(given);
        if (clause == null) {
            return;
        }
        if (clause.literals.length == 0) {
            failed = true;
        } else if (clause.literals.length == 1) {
            restrict(unknown(clause.literals[0]), values(clause.literals[0]));
        } else if (survives(clause)) {
            strengthenOthers(clause);
            store(clause);
            touch(clause);
        }
    }

    /** Null if the clause is sure to hold. */
    private @Nullable SignedClause withinDomains(SignedClause clause) {
        long[] kept = new long[clause.literals.length];
        int count = 0;
        for (long literal : clause.literals) {
            int values = values(literal) & domains[unknown(literal)];
            if (values == domains[unknown(literal)]) {
                return null;
            }
            if (values != 0) {
                kept[count++] = literal(unknown(literal), values);
            }
        }
        meter.tick(8 + kept.length);
        boolean same = Arrays.equals(kept, 0, count, clause.literals, 0, clause.literals.length);
        return same ? clause : new SignedClause(Arrays.copyOf(kept, count));
    }

    private void restrict(int unknown, int values) {
        domains[unknown] = values;
        IntList places = occurrences[unknown];
        for (int at = 0; at < places.size(); at++) {
            SignedClause clause = clauses.get(places.get(at));
            if (clause != null) {
                remove(places.get(at));
                pending.add(clause);
            }
        }
        places.clear();
    }

    /** False if a stored clause subsumes this one, or makes a stronger one of it, which is then pending. */
    private boolean survives(SignedClause clause) {
        for (long literal : clause.literals) {
            IntList places = occurrences[unknown(literal)];
            meter.tick(places.size());
            for (int at = 0; at < places.size(); at++) {
                SignedClause other = clauses.get(places.get(at));
                // Each is tried once, under its first unknown.
                if (other != null
                        && (other.signature & ~clause.signature) == 0
                        && unknown(other.literals[0]) == unknown(literal)
                        && replaces(other, clause)) {
                    return false;
                }
            }
        }
        return true;
    }

    private void strengthenOthers(SignedClause clause) {
        IntList places = occurrences[unknown(clause.literals[0])];
        for (long literal : clause.literals) {
            places = occurrences[unknown(literal)].size() < places.size() ? occurrences[unknown(literal)] : places;
        }
        for (int at = 0; at < places.size(); at++) {
            SignedClause other = clauses.get(places.get(at));
            if (other != null && replaces(clause, other)) {
                remove(places.get(at));
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // The same object stands for "unchanged".
    private boolean replaces(SignedClause strong, SignedClause weak) {
        SignedClause left = strong.strengthen(weak);
        if (left != null && left != weak) {
            pending.add(left);
        }
        return left != weak;
    }

    private void tryToEliminate(int variable) {
        IntList places = occurrences[variable];
        own.clear();
        for (int at = 0; at < places.size(); at++) {
            SignedClause clause = clauses.get(places.get(at));
            if (clause != null) {
                places.items[own.size()] = places.get(at);
                own.add(clause);
            }
        }
        places.size = own.size();
        if (own.isEmpty()) {
            return;
        }
        int undominated = undominated(variable);
        if (undominated != domains[variable]) {
            restrict(variable, undominated);
        } else if (resolvents.list(variable, own, own.size() + GROWTH)) {
            for (int at = 0; at < places.size(); at++) {
                remove(places.get(at));
            }
            pending.addAll(resolvents.found);
            if (records) {
                eliminated.add(new Eliminated(variable, domains[variable], new ArrayList<>(own)));
            }
        }
    }

    /** A variable needs no value whose clauses another of its values all satisfies. */
    private int undominated(int variable) {
        int kept = domains[variable];
        for (int rest = kept; rest != 0; rest &= rest - 1) {
            int value = rest & -rest;
            int better = kept & ~value;
            for (int at = 0; at < own.size() && better != 0; at++) {
                int values = own.get(at).valuesOf(variable);
                better &= (values & value) == 0 ? -1 : values;
            }
            kept &= better == 0 ? -1 : ~value;
        }
        meter.tick(4L * own.size());
        return kept;
    }
}
