package org.pcsp.solvers.elimination.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcsp.model.Constraint;
import org.pcsp.model.Definition;
import org.pcsp.model.Expression;
import org.pcsp.model.Expression.Operator;
import org.pcsp.model.Formula;
import org.pcsp.model.Goal;
import org.pcsp.model.Parameter;
import org.pcsp.model.Problem;
import org.pcsp.model.Stage;
import org.pcsp.model.Table;
import org.pcsp.model.Unknown;
import org.pcsp.model.Utility;
import org.pcsp.solvers.elimination.tables.Nodes.Quantity;
import org.pcsp.solvers.structure.Scopes;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;

/** The problem of a run as tables. A definition's node has only the values that the definition takes. */
public final class Translation {
    /** The position of an undefined value, which only {@link Table#ANY} matches. */
    public static final int UNDEFINED = -2;

    private final Problem problem;
    private final Meter meter;
    private final Nodes nodes;
    private final Quantities quantities;
    private final boolean[] observed;
    private final Map<Integer, int[]> positions = new HashMap<>();
    private final List<Potential> constraints = new ArrayList<>();
    private final List<Potential> utilities = new ArrayList<>();

    /** By unknown, its value in the cell that is being tabulated; zeros between tables. */
    private final int[] values;

    private int hidden;

    public Translation(Goal goal, Meter meter) {
        this.meter = meter;
        problem = meter.owner().problem();
        nodes = new Nodes(meter);
        quantities = new Quantities(problem, nodes);
        observed = new boolean[problem.unknowns().size()];
        values = new int[observed.length];
        addUnknowns(goal);
        for (Parameter parameter : problem.parameters()) {
            nodes.chances.set(parameter.id(), nodes.keep(distribution(parameter)));
        }
        for (Definition definition : problem.definitions()) {
            define(definition);
        }
        for (Constraint constraint : problem.constraints()) {
            addConstraint(constraint);
        }
        for (Utility utility : problem.utilities()) {
            addUtility(utility);
        }
    }

    /** The nodes so far, in the phases that the goal gives them, with the constraints as factors. */
    public InfluenceDiagram success() {
        int[] sizes = Arrays.copyOf(nodes.algebra().sizes, nodes.phases.size());
        return new InfluenceDiagram(sizes, nodes.phases.toArray(), hidden, nodes.chances, constraints, false);
    }

    /** The utilities as they were stated. Where no world may fail, a constraint is one too: minus infinity or 0. */
    public List<Potential> utilities() {
        List<Potential> terms = new ArrayList<>(utilities);
        for (Potential constraint : problem.leastSuccess() < 1 ? List.<Potential>of() : constraints) {
            terms.add(Potential.utility(constraint.scope, constraint.logarithm().cells));
        }
        return terms;
    }

    /** Whether the worth of a failed world counts. */
    public boolean paysFailure() {
        return problem.failure().isPresent() && problem.leastSuccess() < 1 && !constraints.isEmpty();
    }

    /** The diagram whose value is the problem's, but for a threshold between 0 and 1. It may add nodes: call it once. */
    public InfluenceDiagram objective() {
        if (problem.utilities().isEmpty()) {
            return success();
        }
        if (!paysFailure()) {
            return success().withTerms(utilities(), true);
        }
        List<Quantity> truths = new ArrayList<>();
        for (Potential constraint : constraints) {
            truths.add(new Quantity(constraint, new long[] {0, 1}));
        }
        Quantity all = nodes.named(quantities.fold(Operator.AND, Quantity.constant(1), quantities.inTime(truths)));
        double[] kept = new double[all.values().length];
        double[] lost = new double[kept.length];
        for (int value = 0; value < kept.length; value++) {
            kept[value] = (double) all.values()[value];
            lost[value] = (1 - kept[value]) * problem.failure().orElseThrow();
        }
        List<Potential> terms = new ArrayList<>(List.of(Potential.utility(all.table().scope, lost)));
        for (Potential utility : utilities) {
            List<Potential> both = List.of(utility, Potential.factor(all.table().scope, kept));
            terms.add(nodes.keep(
                    nodes.algebra().contract(Contraction.Operation.SUM_OF_PRODUCTS, both, Contraction.NONE)));
        }
        return success().withTerms(terms, true);
    }

    /** Whether a stage observes the node. Another chance node that is known is computed from its parents. */
    public boolean isObserved(int node) {
        return node < observed.length && observed[node];
    }

    /** The position in an unknown's domain of each value of its node, or {@link #UNDEFINED}. */
    public int[] positions(int node) {
        int[] own = positions.get(node);
        return own != null ? own : IntList.range(0, nodes.algebra().sizes[node]).toArray();
    }

    private void addUnknowns(Goal goal) {
        int[] phases = new int[observed.length];
        Arrays.fill(phases, Integer.MAX_VALUE);
        for (Stage stage : problem.order(goal)) {
            for (Unknown unknown : stage.unknowns()) {
                phases[unknown.id()] = stage.decides() ? hidden + 1 : hidden;
            }
            hidden += stage.decides() ? 2 : 0;
        }
        hidden = Math.max(hidden, goal == Goal.CONDITIONAL ? 2 : 0);
        for (Unknown unknown : problem.unknowns()) {
            int phase = Math.min(phases[unknown.id()], hidden);
            observed[unknown.id()] = phase % 2 == 0 && phase < hidden;
            nodes.add(unknown.size(), phase);
        }
    }

    /** A parameter that its parents determine becomes a function. */
    private Potential distribution(Parameter parameter) {
        int node = parameter.id();
        int[] sizes = nodes.algebra().sizes;
        int[] parents = Scopes.ids(parameter.parents());
        int[] sorted = Scopes.distinct(parents.clone());
        int[] scope = Scopes.union(sorted, new int[] {node});
        Potential table = Potential.conditional(scope, nodes.algebra().allocate(scope), 1);
        Potential function = Potential.function(node, sorted, nodes.algebra().allocate(sorted));
        int possible = 0;
        for (int cell = 0; cell < table.cells.length; cell++) {
            int row = 0;
            for (int parent : parents) {
                row = row * sizes[parent] + values[parent];
            }
            table.cells[cell] = parameter.probability(row, values[node]);
            if (table.cells[cell] > 0) {
                function.cells[Potential.cell(sorted, values, sizes)] = values[node];
                possible++;
            }
            Potential.advance(scope, values, sizes);
            meter.tick(1);
        }
        return possible == function.cells.length ? function : table;
    }

    private void define(Definition definition) {
        int node = definition.id();
        Quantity quantity = nodes.define(node, quantities.of(definition.expression()), observed[node]);
        quantities.put(node, quantity);
        Map<Long, Integer> listed = new HashMap<>();
        boolean range = definition.domain().isRange();
        for (int position = range ? 0 : definition.size() - 1; position >= 0; position--) {
            listed.put(quantities.codes.of(definition.domain().get(position)), position);
        }
        long first = quantities.codes.of(definition.domain().get(0));
        int[] own = new int[quantity.values().length];
        for (int value = 0; value < own.length; value++) {
            long code = quantity.values()[value];
            own[value] =
                    range && code != Quantities.UNDEFINED ? (int) (code - first) : listed.getOrDefault(code, UNDEFINED);
        }
        positions.put(node, own);
    }

    private void addConstraint(Constraint constraint) {
        if (constraint instanceof Formula formula) {
            for (Quantity conjunct : quantities.conjuncts(formula.expression())) {
                double[] truths = new double[conjunct.values().length];
                for (int place = 0; place < truths.length; place++) {
                    long value = conjunct.values()[place];
                    truths[place] = value == 0 || value == Quantities.UNDEFINED ? 0 : 1;
                }
                addFactor(conjunct.table().scope, nodes.cells(conjunct, truths));
            }
        } else if (constraint instanceof Table table && nodes.algebra().cells(Scopes.ids(table.scope())) > 256) {
            RowMatches matches = new RowMatches(nodes, table.rows());
            for (int column = 0; column < table.scope().size(); column++) {
                int[] cells = new int[table.rows()];
                for (int row = 0; row < cells.length; row++) {
                    cells[row] = table.cell(row, column);
                }
                int node = table.scope().get(column).id();
                matches.read(node, positions(node), cells);
            }
            double[] truths = new double[matches.matching().values().length];
            for (int place = 0; place < truths.length; place++) {
                truths[place] = (matches.rows(place).length > 0) == table.listsAllowed() ? 1 : 0;
            }
            addFactor(matches.matching().table().scope, nodes.cells(matches.matching(), truths));
        } else {
            addByTuples(constraint);
        }
    }

    private void addByTuples(Constraint constraint) {
        int[] columns = Scopes.ids(constraint.scope());
        int[] scope = Scopes.distinct(columns.clone());
        double[] cells = nodes.algebra().allocate(scope);
        int[][] domains = new int[columns.length][];
        for (int column = 0; column < columns.length; column++) {
            domains[column] = positions(columns[column]);
        }
        int[] tuple = new int[columns.length];
        for (int cell = 0; cell < cells.length; cell++) {
            for (int column = 0; column < columns.length; column++) {
                int position = domains[column][values[columns[column]]];
                tuple[column] =
                        position == UNDEFINED ? constraint.scope().get(column).size() - 1 : position;
            }
            cells[cell] = constraint.allows(tuple) ? 1 : 0;
            Potential.advance(scope, values, nodes.algebra().sizes);
            meter.tick(16);
        }
        addFactor(scope, cells);
    }

    private void addFactor(int[] scope, double[] cells) {
        for (double cell : cells) {
            if (cell == 0) {
                constraints.add(nodes.keep(Potential.factor(scope, cells)));
                return;
            }
        }
    }

    private void addUtility(Utility utility) {
        if (utility.expression().isPresent()) {
            addTerms(utility.expression().get(), utility.times());
            return;
        }
        RowMatches matches = new RowMatches(nodes, utility.rows());
        for (int column = 0; column < utility.scope().size(); column++) {
            int[] cells = new int[utility.rows()];
            for (int row = 0; row < cells.length; row++) {
                cells[row] = utility.cell(row, column);
            }
            int node = utility.scope().get(column).id();
            matches.read(node, positions(node), cells);
        }
        double[] worths = new double[matches.matching().values().length];
        for (int place = 0; place < worths.length; place++) {
            for (int row : matches.rows(place)) {
                worths[place] += utility.worth(row);
            }
        }
        addTerm(matches.matching(), worths);
    }

    /** A sum falls apart, unless one undefined summand would make all of it worth 0. */
    private void addTerms(Expression expression, double times) {
        List<Quantity> summands = quantities.summands(expression);
        boolean partial = false;
        for (Quantity summand : summands) {
            for (long value : summand.values()) {
                partial |= value == Quantities.UNDEFINED;
            }
        }
        for (Quantity term : partial ? List.of(quantities.of(expression)) : summands) {
            double[] worths = new double[term.values().length];
            for (int place = 0; place < worths.length; place++) {
                long value = term.values()[place];
                worths[place] = value == Quantities.UNDEFINED ? 0 : times * (double) value;
            }
            addTerm(term, worths);
        }
    }

    private void addTerm(Quantity term, double[] worths) {
        utilities.add(nodes.keep(Potential.utility(term.table().scope, nodes.cells(term, worths))));
    }
}
