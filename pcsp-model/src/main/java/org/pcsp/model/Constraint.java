package org.pcsp.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A constraint C over distinct unknowns, V(C). Tuples hold positions in the domains, in the order of the scope. */
public abstract sealed class Constraint permits Table, Formula, Condition {
    private final String name;
    private final List<Unknown> scope;
    private final @Nullable Constraint uncertain;

    Constraint(String name, List<Unknown> scope, @Nullable Constraint uncertain) {
        this.name = name;
        this.scope = List.copyOf(scope);
        this.uncertain = uncertain;
    }

    /** The given name, or {@code c1}, {@code c2}, ... by position. */
    public final String name() {
        return name;
    }

    public final List<Unknown> scope() {
        return scope;
    }

    /**
     * For a constraint stated with a probability, the paper's (U): the constraint as it was stated. The scope here is
     * then that one's, followed by a parameter with the values {@code applies} and {@code lifted}.
     */
    public final Optional<Constraint> uncertain() {
        return Optional.ofNullable(uncertain);
    }

    public abstract boolean allows(int[] tuple);

    /** This constraint, holding only where {@code relevance} has its first value. */
    abstract Constraint guardedBy(Parameter relevance, List<Unknown> widerScope);

    @Override
    public final String toString() {
        return name + scope;
    }
}
