package org.pcsp.solvers.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pcsp.model.Constraint;
import org.pcsp.model.Problem;
import org.pcsp.model.Table;
import org.pcsp.model.Unknown;
import org.pcsp.solvers.RandomFeatures;
import org.pcsp.solvers.RandomProblems;
import org.pcsp.solvers.RandomProblems.Kind;
import org.pcsp.solvers.Truth;

/** Every propagator that could serve a constraint, in random boxes, against the constraint's own tuples. */
class PropagatorTest {
    private final Random random = new Random(1);
    private final Map<String, Integer> prunings = new HashMap<>();

    @Test
    void noPrunedValueHadAnAllowedTuple() {
        for (int seed = 0; seed < Integer.getInteger("seeds", 160); seed++) {
            for (Problem problem : List.of(
                    RandomProblems.of(seed), RandomProblems.of(Kind.EXPRESSIONS, seed), RandomFeatures.of(seed))) {
                for (Constraint stated : problem.constraints()) {
                    FlatConstraint constraint = new FlatConstraint(stated);
                    List<int[]> allowed = new ArrayList<>(Truth.tuples(constraint.scope()));
                    allowed.removeIf(tuple -> !allows(problem, constraint, tuple));
                    for (Propagator propagator : candidates(constraint)) {
                        for (int trial = 0; trial < 12; trial++) {
                            check(problem, constraint, allowed, propagator);
                        }
                    }
                }
            }
        }
        assertThat(prunings)
                .containsOnlyKeys(
                        "BitMatrix",
                        "BitTable",
                        "AllowedRows",
                        "ForbiddenRows",
                        "TupleCheck",
                        "UncertainConstraint",
                        "Conjunction")
                .allSatisfy((name, count) -> assertThat(count).isGreaterThan(50));
    }

    /** By the model's own way through the definitions. */
    private static boolean allows(Problem problem, FlatConstraint constraint, int[] tuple) {
        int[] positions = new int[problem.unknowns().size()];
        for (int column = 0; column < tuple.length; column++) {
            positions[constraint.scope().get(column).id()] = tuple[column];
        }
        problem.define(positions);
        return constraint.stated.allows(constraint.stated.scope().stream()
                .mapToInt(unknown -> positions[unknown.id()])
                .toArray());
    }

    private static List<Propagator> candidates(FlatConstraint constraint) {
        List<Propagator> all = new ArrayList<>();
        all.add(Propagators.tabulated(constraint, () -> {}));
        all.add(new TupleCheck(constraint, () -> {}));
        Propagators.special(constraint, () -> {}).ifPresent(all::add);
        if (constraint.definitions().isEmpty() && constraint.stated instanceof Table table) {
            all.add(table.listsAllowed() ? new AllowedRows(table) : new ForbiddenRows(table, () -> {}));
        }
        List<Unknown> scope = constraint.stated.scope();
        constraint.stated.uncertain().ifPresent(stated -> candidates(new FlatConstraint(stated))
                .forEach(inner ->
                        all.add(new UncertainConstraint(constraint.scope(), scope.get(scope.size() - 1), inner))));
        return all;
    }

    private void check(Problem problem, FlatConstraint constraint, List<int[]> allowed, Propagator propagator) {
        String name = propagator.getClass().getSimpleName();
        String place = name + " on " + constraint.stated + " of " + problem.name();
        Domains box = randomBox(problem, constraint.scope());
        int[] scope = propagator.scope;
        List<int[]> live = allowed.stream().filter(t -> holds(box, scope, t)).toList();
        int mark = box.mark();
        boolean entailed = propagator.isEntailed(box);
        assertEquals(mark, box.mark(), place);
        int open = propagator.lastOpen(box);
        if (entailed || open == Propagator.NONE) {
            assertEquals(live.size() == propagator.tuples(box), entailed, place);
        }
        boolean consistent = propagator.propagate(box);
        assertTrue(consistent || live.isEmpty(), place);
        if (!consistent) {
            return;
        }
        assertTrue(propagator.tuples(box) > 0 && live.stream().allMatch(t -> holds(box, scope, t)), place);
        if (open != Propagator.SEVERAL) {
            assertEquals(live.size(), propagator.tuples(box), place);
        }
        if (propagator instanceof BitMatrix || propagator instanceof BitTable || propagator instanceof AllowedRows) {
            for (int column = 0; column < scope.length; column++) {
                int c = column;
                assertEquals(live.stream().map(t -> t[c]).distinct().count(), box.size(scope[c]), place);
            }
        }
        int after = box.mark();
        if (after > mark) {
            prunings.merge(name, 1, Integer::sum);
        }
        if (propagator.waking == Propagator.Waking.IDEMPOTENT) {
            assertTrue(propagator.propagate(box) && box.mark() == after, place);
        }
    }

    private Domains randomBox(Problem problem, List<Unknown> scope) {
        Domains box = new Domains(problem);
        double fixed = random.nextDouble();
        for (Unknown unknown : scope) {
            int kept = random.nextInt(unknown.size());
            double loss = random.nextDouble() < fixed ? 1 : 0.2;
            for (int v = 0; v < unknown.size(); v++) {
                if (v != kept && random.nextDouble() < loss) {
                    box.remove(unknown.id(), v);
                }
            }
        }
        return box;
    }

    private static boolean holds(Domains box, int[] scope, int[] tuple) {
        for (int column = 0; column < scope.length; column++) {
            if (!box.contains(scope[column], tuple[column])) {
                return false;
            }
        }
        return true;
    }
}
