package org.pcsp.solvers.kernel;

import java.util.BitSet;
import java.util.Optional;
import org.pcsp.model.Constraint;
import org.pcsp.model.Formula;
import org.pcsp.model.Table;
import org.pcsp.model.Unknown;
import org.pcsp.solvers.structure.AllowedTuples;
import org.pcsp.solvers.structure.Scopes;

/** Chooses each constraint's propagator. */
final class Propagators {
    /** Up to this many tuples, a table beats every special propagator. */
    private static final int TINY = 256;
    /** Up to this many tuples, a table is worth its set-up if there is no special propagator. */
    private static final int SMALL = 1 << 12;

    private static final int SMALL_BINARY = 1 << 16;
    /** The most words that one constraint's bitsets may take. */
    private static final int WORDS = 1 << 21;

    private Propagators() {}

    /** {@code poll} is called every millisecond or so during set-up and slow predicates, and may throw. */
    static Propagator of(Constraint given, Runnable poll) {
        FlatConstraint constraint = new FlatConstraint(given);
        Table table = constraint.definitions().isEmpty() && given instanceof Table own ? own : null;
        double tuples = 1;
        double values = 0;
        for (Unknown unknown : constraint.scope()) {
            tuples *= unknown.size();
            values += unknown.size();
        }
        if (table != null && !table.listsAllowed() && table.rows() <= 1) {
            return new ForbiddenRows(table, poll);
        }
        if (tuples <= TINY) {
            return tabulated(constraint, poll);
        }
        Optional<Constraint> stated = given.uncertain();
        // A definition may read the very parameter that lifts the constraint, which is then no mere guard.
        if (stated.isPresent()
                && new FlatConstraint(stated.get()).scope().size()
                        < constraint.scope().size()) {
            Unknown relevance = given.scope().get(given.scope().size() - 1);
            return new UncertainConstraint(constraint.scope(), relevance, of(stated.get(), poll));
        }
        boolean binary = constraint.scope().size() == 2;
        if (table != null) {
            boolean dense = tuples <= Math.max(binary ? SMALL_BINARY : SMALL, 16.0 * table.rows());
            if (dense && (binary ? tuples : tuples * values) <= 64.0 * WORDS) {
                return tabulated(constraint, poll);
            }
            return table.listsAllowed() ? new AllowedRows(table) : new ForbiddenRows(table, poll);
        }
        Optional<Propagator> special = binary && tuples <= SMALL ? Optional.empty() : special(constraint, poll);
        if (special.isPresent()) {
            return special.get();
        }
        return tuples <= (binary ? SMALL_BINARY : SMALL)
                ? tabulated(constraint, poll)
                : new TupleCheck(constraint, poll);
    }

    static Optional<Propagator> special(FlatConstraint constraint, Runnable poll) {
        return constraint.stated instanceof Formula formula
                ? new FormulaPropagators(constraint, poll).of(formula.expression())
                : Optional.empty();
    }

    static Propagator tabulated(FlatConstraint constraint, Runnable poll) {
        return constraint.scope().size() == 2
                ? new BitMatrix(constraint.scope(), allowed(constraint, poll))
                : new BitTable(constraint.scope(), allowed(constraint, poll));
    }

    private static BitSet allowed(FlatConstraint constraint, Runnable poll) {
        AllowedTuples tuples = new AllowedTuples(Scopes.sizes(constraint.scope()), poll);
        return constraint.definitions().isEmpty() && constraint.stated instanceof Table table
                ? tuples.of(table)
                : tuples.passing(constraint::allows);
    }
}
