package org.pcsp.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.count.Factors;
import org.pcsp.model.text.Words;

/** A probabilistic CSP ⟨Λ, W, X, D, C, pr⟩ (Definition 1), with an optional order of stages. Immutable. */
public final class Problem {
    private final String name;
    private final List<Variable> variables;
    private final List<Parameter> parameters;
    private final List<Unknown> unknowns;
    private final List<Constraint> constraints;
    private final List<Stage> stages;
    private final Map<String, String> origin;
    private final Map<String, Unknown> byName = new HashMap<>();

    Problem(
            String name,
            List<Variable> variables,
            List<Parameter> parameters,
            List<Constraint> constraints,
            List<Stage> stages,
            Map<String, String> origin) {
        this.name = name;
        this.variables = List.copyOf(variables);
        this.parameters = List.copyOf(parameters);
        this.constraints = List.copyOf(constraints);
        this.stages = List.copyOf(stages);
        this.origin = Collections.unmodifiableMap(new LinkedHashMap<>(origin));
        List<Unknown> all = new ArrayList<>(variables);
        all.addAll(parameters);
        unknowns = List.copyOf(all);
        for (Unknown unknown : unknowns) {
            byName.put(unknown.name(), unknown);
        }
    }

    public static ProblemBuilder builder() {
        return new ProblemBuilder();
    }

    /** Empty if the problem has no name. */
    public String name() {
        return name;
    }

    public List<Variable> variables() {
        return variables;
    }

    /** The declared parameters, then those of the uncertain constraints. A parent may come after its child. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** The variables, then the parameters. */
    public List<Unknown> unknowns() {
        return unknowns;
    }

    public Optional<Unknown> unknown(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    Parameter parameter(String name) {
        Unknown unknown = byName.get(name);
        if (unknown instanceof Parameter parameter) {
            return parameter;
        }
        throw new InputException(
                unknown != null
                        ? Words.quote(name) + " is a variable, not a parameter"
                        : Words.unknown(
                                "parameter",
                                name,
                                parameters.stream().map(Unknown::name).toList()));
    }

    public List<Constraint> constraints() {
        return constraints;
    }

    /** How the problem was made, such as a generator's family, options and seed. It has no effect on any answer. */
    public Map<String, String> origin() {
        return origin;
    }

    /** The stages as they were stated; empty if the problem gives no order. */
    public List<Stage> stages() {
        return stages;
    }

    /**
     * The whole order under a goal. Decisions and observations alternate and every variable is in it; the parameters
     * that are not in it are never seen.
     */
    public List<Stage> order(Goal goal) {
        List<Unknown> sequence = new ArrayList<>();
        if (goal == Goal.CONDITIONAL) {
            sequence.addAll(parameters);
        } else if (goal == Goal.STAGED) {
            for (Stage stage : stages) {
                sequence.addAll(stage.unknowns());
            }
        }
        boolean[] placed = new boolean[unknowns.size()];
        for (Unknown unknown : sequence) {
            placed[unknown.id()] = true;
        }
        for (Variable variable : variables) {
            if (!placed[variable.id()]) {
                sequence.add(variable);
            }
        }
        List<Stage> order = new ArrayList<>();
        for (int from = 0, to = 1; to <= sequence.size(); to++) {
            if (to == sequence.size()
                    || sequence.get(to).getClass() != sequence.get(from).getClass()) {
                order.add(new Stage(sequence.subList(from, to)));
                from = to;
            }
        }
        return order;
    }

    /** The same problem in another order; each list holds variables alone or parameters alone, of this problem. */
    public Problem withStages(List<? extends List<? extends Unknown>> order) {
        boolean[] placed = new boolean[unknowns.size()];
        List<Stage> checked = new ArrayList<>();
        for (List<? extends Unknown> stage : order) {
            for (Unknown unknown : stage) {
                if (!unknown.equals(byName.get(unknown.name()))) {
                    throw new InputException("stages: " + unknown + " belongs to another problem");
                }
                if (unknown.getClass() != stage.get(0).getClass()) {
                    throw new InputException("stages: " + stage + " mixes variables and parameters");
                }
                if (placed[unknown.id()]) {
                    throw new InputException("stages: " + unknown + " is listed twice");
                }
                placed[unknown.id()] = true;
            }
            if (!stage.isEmpty()) {
                checked.add(new Stage(stage));
            }
        }
        return new Problem(name, variables, parameters, constraints, checked, origin);
    }

    /** The unknowns, their distribution and the stages alone: what a policy file keeps of its problem. */
    public Problem withoutConstraints() {
        return new Problem(name, variables, parameters, List.of(), stages, origin);
    }

    /** Whether the parameters are mutually independent, as sections 3 and 4 assume. */
    public boolean isIndependent() {
        for (Parameter parameter : parameters) {
            if (!parameter.given().isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** Assumption (F): no constraint involves more than one parameter. */
    public boolean satisfiesF() {
        for (Constraint constraint : constraints) {
            int count = 0;
            for (Unknown unknown : constraint.scope()) {
                if (unknown instanceof Parameter && ++count > 1) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * Assumption (U): (F) holds, and each parameter that a constraint involves is that constraint's alone and has two
     * values, one of which lifts it.
     */
    public boolean satisfiesU() {
        if (!satisfiesF()) {
            return false;
        }
        Factors factors = new Factors(this);
        boolean[] used = new boolean[parameters.size()];
        for (Constraint constraint : constraints) {
            for (Unknown unknown : constraint.scope()) {
                if (unknown instanceof Parameter parameter) {
                    if (used[parameter.index()] || !Reduction.isLiftedBy(factors, constraint, parameter)) {
                        return false;
                    }
                    used[parameter.index()] = true;
                }
            }
        }
        return true;
    }

    /** The candidate problem ⟨X, D, C[ω]⟩ of a world (Definitions 3 and 4). It has no parameters. */
    public Problem reduce(World world) {
        return Reduction.of(this, world);
    }

    /** ⟨Λ, W, C[d]⟩, whose solutions are the worlds that the decision covers (Definition 3). It has no variables. */
    public Problem reduce(Decision decision) {
        return Reduction.of(this, decision);
    }

    /** Whether the decision covers the world: together they satisfy every constraint. */
    public boolean covers(Decision decision, World world) {
        for (Constraint constraint : constraints) {
            int[] tuple = new int[constraint.scope().size()];
            for (int column = 0; column < tuple.length; column++) {
                Unknown unknown = constraint.scope().get(column);
                tuple[column] = (unknown instanceof Variable ? decision : world).position(unknown.index());
            }
            if (!constraint.allows(tuple)) {
                return false;
            }
        }
        return true;
    }

    /** The probability of a world, pr(ω). */
    public Probability probability(World world) {
        Probability product = Probability.ONE;
        for (Parameter parameter : parameters) {
            int row = 0;
            for (Parameter parent : parameter.given()) {
                row = row * parent.size() + world.position(parent.index());
            }
            product = product.times(parameter.probability(row, world.position(parameter.index())));
        }
        return product;
    }

    /** Every world of W, lazily, the last parameter varying fastest. */
    public Stream<World> worlds() {
        return Stream.iterate(World.ofPositions(this, new int[parameters.size()]), Objects::nonNull, this::after);
    }

    private @Nullable World after(World world) {
        int[] positions = new int[parameters.size()];
        int carry = 1;
        for (int index = positions.length - 1; index >= 0; index--) {
            int position = world.position(index) + carry;
            carry = position / parameters.get(index).size();
            positions[index] = position % parameters.get(index).size();
        }
        return carry == 0 ? World.ofPositions(this, positions) : null;
    }

    /** Whether pr(ω) is not 0 (Definition 2). */
    public boolean isPossible(World world) {
        return !probability(world).isZero();
    }

    /**
     * Whether the world is possible and some decision covers it (Definition 5). For a hard candidate problem, give
     * {@link #reduce(World)} to a solver instead.
     */
    public boolean isGood(World world) {
        return isPossible(world) && Success.isCovered(this, world);
    }

    /** Whether the world is possible and no decision covers it (Definition 5). */
    public boolean isBad(World world) {
        return isPossible(world) && !Success.isCovered(this, world);
    }

    /**
     * PS(d), the probability that the decision covers the actual world (Definition 6). It takes linear time for
     * independent parameters under (F), and is otherwise exponential only in the width of what couples them.
     */
    public Probability success(Decision decision) {
        return Success.of(this, decision);
    }

    /** Whether the decision covers every possible world (Definition 13). No rounding is involved. */
    public boolean isStrongUniversal(Decision decision) {
        return Success.isCertain(this, decision);
    }
}
