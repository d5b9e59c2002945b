package org.pcsp.solvers.andor;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Decision;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.sat.Literals;
import org.pcsp.solvers.sat.LoadedSat;
import org.pcsp.solvers.sat.Sat;
import org.pcsp.solvers.support.Hash;
import org.pcsp.solvers.support.Meter;
import org.pcsp.solvers.support.TakenBranches;

/**
 * One thread's AND/OR search in the order of the stages: the best value of a variable, the sum over a parameter's values, and the
 * product of independent components.
 *
 * <p>A node is entered only with a solution of all the constraints at hand. That is what makes it sound to cache values
 * found with learned clauses, which could otherwise carry one component's failure into another.
 */
final class ComponentTree {
    /** A value must beat the best by this factor to be searched, so that ties are cut in spite of rounding. */
    private static final double BETTER = 1 + 0x1p-46;

    static final double NO_BETTER = 1 + 0x1p-43;

    /** A policy that leaves rare worlds open must not cut the branch that would finish it. */
    private static final double AS_GOOD = 1 - 0x1p-40;

    /** Threads share the result of a branch that took this many steps, since they do not share what it taught. */
    private static final long WORTH_TELLING = 1 << 11;

    private final SharedSearch shared;
    private final LinkLayout layout;
    private final Literals literals;
    private final Meter meter;
    private final Sat sat;
    private final Splitter splitter;
    private final Planner planner;
    private final ComponentCache cache;
    private final TakenBranches taken;
    private Run.@Nullable Stop stop;

    ComponentTree(SharedSearch shared, Meter meter) {
        this.shared = shared;
        this.meter = meter;
        layout = shared.layout;
        planner = shared.planner;
        cache = shared.cache;
        taken = shared.taken;
        literals = layout.literals;
        LoadedSat store = LoadedSat.of(layout.encoding, meter);
        sat = store.sat();
        splitter = new Splitter(layout, shared.ranks, store, meter);
    }

    /** Finds the solution that the first round needs. */
    boolean isSatisfiable() {
        return sat.solve(splitter.atoms(splitter.whole()));
    }

    /** Bounds on the whole problem, from a search that ends when the meter reaches the deadline, or at a stop. */
    ValueBounds round(Probability need, long deadline) {
        return branch(splitter.whole(), Literals.TRUE, need.times(BETTER), deadline);
    }

    void throwIfStopped() {
        if (stop != null) {
            throw stop;
        }
    }

    /** The bounds answer the need, unless the deadline comes first or the run stops. */
    private ValueBounds solve(Component component, ValueBounds known, Probability need, long deadline) {
        long start = meter.total();
        if (known.answers(need) || start >= deadline || stop != null) {
            return known;
        }
        ValueBounds found = known.with(
                layout.isVariable(component.next)
                        ? choose(component, known, need, deadline)
                        : sum(component, need, deadline));
        cache.put(component.key, component.check, found, meter.total() - start);
        return found;
    }

    private ValueBounds choose(Component component, ValueBounds known, Probability need, long deadline) {
        int variable = component.next;
        double[] promise = new double[literals.size(variable)];
        for (int position = 0; position < promise.length; position++) {
            promise[position] = (double) -splitter.residual.pressure[literals.of(variable, position) ^ 1];
        }
        Optional<Decision> advised = layout.stages[variable] == 0 ? shared.rivals.decision() : Optional.empty();
        if (advised.isPresent()) {
            promise[advised.get().position(variable)] = 1;
        }
        ValueBounds best = known;
        Probability upper = Probability.ZERO;
        int[] order = order(variable, promise);
        for (int at = 0; at < order.length; at++) {
            Probability bar = best.lower().times(planner.leavesOpen(best) ? AS_GOOD : BETTER);
            if (stop != null || known.upper().compareTo(bar) <= 0) {
                upper = known.upper();
                break;
            }
            // The first value sets the bar for the others, so threads search it together unless there is one already.
            if (at > 0 || !need.isZero()) {
                deferTaken(component, order, at, order.length);
            }
            ValueBounds child = child(component, order[at], need.max(bar), deadline);
            best = child.beats(best) ? child : best;
            upper = upper.max(child.upper());
        }
        if (best.lower().isZero()) {
            return ValueBounds.atMost(upper);
        }
        boolean proved =
                !planner.leavesOpen(best) && upper.compareTo(best.lower().times(NO_BETTER)) <= 0;
        return new ValueBounds(best.lower(), proved ? best.lower() : upper, proved, best.plan());
    }

    private ValueBounds sum(Component component, Probability need, long deadline) {
        int parameter = component.next;
        double[] shares = shares(parameter);
        int[] order = order(parameter, shares);
        double[] later = new double[order.length + 1];
        int[] children = new int[shares.length];
        Arrays.fill(children, PolicyBuilder.BAD);
        int possible = order.length;
        while (possible > 0 && shares[order[possible - 1]] == 0) {
            possible--;
        }
        for (int at = 0; at < possible; at++) {
            children[order[at]] = PolicyBuilder.OPEN;
        }
        Probability lower = Probability.ZERO;
        Probability upper = Probability.ZERO;
        boolean exact = true;
        boolean complete = true;
        for (int at = 0; at < possible; at++) {
            boolean moved = deferTaken(component, order, at, possible);
            for (int rest = possible - 1; rest >= at && (at == 0 || moved); rest--) {
                later[rest] = later[rest + 1] + shares[order[rest]];
            }
            Probability hope = upper.plus(component.ceiling.times(later[at]));
            if (stop != null || hope.compareTo(need) <= 0) {
                upper = hope;
                exact = false;
                complete = false;
                break;
            }
            Probability others = upper.plus(component.ceiling.times(later[at + 1]));
            ValueBounds child = child(component, order[at], need.minus(others), deadline);
            lower = lower.plus(child.lower());
            upper = upper.plus(child.upper());
            exact &= child.isExact();
            complete &= child.plan().isComplete;
            children[order[at]] = child.plan().node;
        }
        if (!exact && !layout.isSeen(parameter) && planner.records()) {
            // A plan cannot leave out worlds that it does not see, so it would reach more than a partial sum.
            return ValueBounds.atMost(upper);
        }
        return new ValueBounds(lower, upper, exact, planner.branch(parameter, children, complete));
    }

    /** For each value of a parameter, the most that it can bring, as a share of its component's ceiling. */
    private double[] shares(int parameter) {
        double[] shares = new double[literals.size(parameter)];
        int row = splitter.residual.row(parameter);
        if (row == Residual.OPEN) {
            Arrays.fill(shares, 1);
        } else {
            double mass = splitter.residual.mass(parameter, row);
            Arrays.setAll(shares, position -> layout.parameter(parameter).probability(row, position) / mass);
        }
        return shares;
    }

    /** The positions of an unknown's remaining values, the most promising first. */
    private int[] order(int unknown, double[] promise) {
        long[] keyed = new long[promise.length];
        int count = 0;
        for (int position = 0; position < promise.length; position++) {
            if (sat.isOpen(literals.of(unknown, position))) {
                int bits = Float.floatToIntBits((float) -promise[position]);
                keyed[count++] = (long) (bits ^ (bits >> 31 >>> 1)) << 32 | position;
            }
        }
        Arrays.sort(keyed, 0, count);
        int[] order = new int[count];
        Arrays.setAll(order, at -> (int) keyed[at]);
        return order;
    }

    /** Moves the first value that no thread has taken to the front of a range, and tells whether the order has changed. */
    private boolean deferTaken(Component component, int[] order, int from, int to) {
        int free = from;
        while (free < to && taken.contains(Hash.of(component.key, literals.of(component.next, order[free])))) {
            free++;
        }
        if (free == from || free == to) {
            return false;
        }
        int position = order[free];
        System.arraycopy(order, from, order, from + 1, free - from);
        order[from] = position;
        return true;
    }

    /** The branch on one value of the component's next unknown, unless another thread has answered it. */
    private ValueBounds child(Component component, int position, Probability need, long deadline) {
        int literal = literals.of(component.next, position);
        if (!taken.isShared()) {
            return branch(component, literal, need, deadline);
        }
        long key = Hash.of(component.key, literal);
        ValueBounds known = cache.get(key, component.check);
        if (known != null && known.answers(need)) {
            return known;
        }
        long start = meter.total();
        taken.add(key);
        ValueBounds found = branch(component, literal, need, deadline);
        if (meter.total() - start >= WORTH_TELLING) {
            cache.put(key, component.check, found, meter.total() - start);
        }
        taken.remove(key);
        return found;
    }

    /** Bounds on a component once a literal holds, the probability of that literal included. */
    private ValueBounds branch(Component component, int literal, Probability need, long deadline) {
        int level = sat.level();
        try {
            if (planner.isFull()) {
                throw shared.run.stop("memory");
            }
            if (literal != Literals.TRUE) {
                sat.decide(literal);
                if (!(sat.inModel(literal) ? sat.propagate() : sat.solve(splitter.atoms(component)))) {
                    return ValueBounds.FAILURE;
                }
            }
            Splitter.Split split = splitter.split(component);
            return product(split.factor(), split.parts(), planner.settle(splitter.settled, sat), need, deadline);
        } catch (Run.Stop stopped) {
            stop = stopped;
            return ValueBounds.atMost(component.ceiling);
        } finally {
            sat.backtrack(level);
        }
    }

    private ValueBounds product(
            Probability factor, List<Component> parts, PartialPlan settled, Probability need, long deadline) {
        ValueBounds[] bounds = new ValueBounds[parts.size()];
        Probability[] later = new Probability[bounds.length + 1];
        later[bounds.length] = Probability.ONE;
        int open = 0;
        for (int at = bounds.length - 1; at >= 0; at--) {
            ValueBounds known = cache.get(parts.get(at).key, parts.get(at).check);
            bounds[at] = known == null ? ValueBounds.atMost(parts.get(at).ceiling) : known;
            later[at] = later[at + 1].times(bounds[at].upper());
            open += bounds[at].isExact() ? 0 : 1;
        }
        Probability lower = factor;
        Probability upper = factor;
        boolean exact = true;
        for (int at = 0; at < bounds.length; at++) {
            Probability others = upper.times(later[at + 1]);
            if (!others.isZero() && !bounds[at].isExact()) {
                // Each part gets its share of the round, since the product has no lower bound until all have one.
                long share = meter.total() + (deadline - meter.total()) / open--;
                bounds[at] = solve(parts.get(at), bounds[at], need.dividedBy(others), share);
            }
            lower = lower.times(bounds[at].lower());
            upper = upper.times(bounds[at].upper());
            exact &= bounds[at].isExact();
        }
        return lower.isZero()
                ? ValueBounds.atMost(upper)
                : new ValueBounds(lower, upper, exact, planner.join(settled, bounds));
    }
}
