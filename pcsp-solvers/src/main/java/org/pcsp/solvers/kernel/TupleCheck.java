package org.pcsp.solvers.kernel;

/** Forward checking for any constraint, by asking it about each value of its last open unknown. */
final class TupleCheck extends Propagator {
    /** The most tuples that a test of entailment goes through. */
    private static final int TUPLES = 256;

    private final FlatConstraint constraint;
    private final Runnable poll;
    private final int[] tuple;
    private int calls;

    TupleCheck(FlatConstraint constraint, Runnable poll) {
        super(constraint.scope(), Waking.IDEMPOTENT);
        cost = 64L * scope.length;
        this.constraint = constraint;
        this.poll = poll;
        tuple = new int[scope.length];
    }

    @Override
    public boolean propagate(Domains domains) {
        int open = lastOpen(domains);
        if (open == SEVERAL) {
            return true;
        }
        firstTuple(domains);
        if (open == NONE) {
            return allows();
        }
        for (int id = scope[open]; tuple[open] >= 0; tuple[open] = domains.next(id, tuple[open])) {
            if (!allows() && !domains.remove(id, tuple[open])) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean isEntailed(Domains domains) {
        if (lastOpen(domains) == SEVERAL && tuples(domains) > TUPLES) {
            return false;
        }
        firstTuple(domains);
        while (allows()) {
            if (!nextTuple(domains)) {
                return true;
            }
        }
        return false;
    }

    private void firstTuple(Domains domains) {
        for (int column = 0; column < scope.length; column++) {
            tuple[column] = domains.first(scope[column]);
        }
    }

    private boolean nextTuple(Domains domains) {
        for (int column = 0; column < scope.length; column++) {
            tuple[column] = domains.next(scope[column], tuple[column]);
            if (tuple[column] >= 0) {
                return true;
            }
            tuple[column] = domains.first(scope[column]);
        }
        return false;
    }

    /** A predicate may take any time, so the clock is read here. */
    private boolean allows() {
        if (++calls % 16 == 0) {
            poll.run();
        }
        return constraint.allows(tuple);
    }
}
