package org.pcsp.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A constraint given as a Java predicate, which must be pure and safe to call from several threads. */
public final class Condition extends Constraint {
    private final Predicate<List<Object>> predicate;

    Condition(String name, List<Unknown> scope, Predicate<List<Object>> predicate, @Nullable Condition uncertain) {
        super(name, scope, uncertain);
        this.predicate = predicate;
    }

    @Override
    public boolean allows(int[] tuple) {
        List<Object> values = new ArrayList<>();
        for (Unknown unknown : scope()) {
            values.add(unknown.domain().get(tuple[values.size()]));
        }
        return predicate.test(values);
    }

    @Override
    Condition guardedBy(Parameter relevance, List<Unknown> widerScope) {
        int last = scope().size();
        Object lifted = relevance.domain().get(1);
        return new Condition(
                name(), widerScope, v -> v.get(last).equals(lifted) || predicate.test(v.subList(0, last)), this);
    }
}
