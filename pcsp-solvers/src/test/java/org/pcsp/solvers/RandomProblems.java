package org.pcsp.solvers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.pcsp.model.Domain;
import org.pcsp.model.Expression;
import org.pcsp.model.Expression.Call;
import org.pcsp.model.Expression.Constant;
import org.pcsp.model.Expression.Name;
import org.pcsp.model.Expression.Operator;
import org.pcsp.model.Problem;
import org.pcsp.model.ProblemBuilder;
import org.pcsp.model.Table;
import org.pcsp.model.Unknown;

/** Seeded problems, small enough to enumerate and full of corner cases. Each is named after its kind and seed. */
public final class RandomProblems {
    public enum Kind {
        /** Uncertain constraints alone. */
        U,
        /** At most one parameter in a constraint. */
        F,
        /** Any number of parameters in a constraint. */
        GENERAL,
        /** Clauses over two-valued unknowns. */
        CLAUSES,
        /** Sums, allDifferent, other expressions and predicates. */
        EXPRESSIONS,
        /** Parameters with parents. */
        NETWORK,
        /** A variable or a parameter with more than 64 values. */
        BIG_DOMAINS,
        /** No variables, no parameters or no constraints, and constraints over nothing. */
        DEGENERATE
    }

    private static final List<Operator> COMPARISONS = List.of(
            Operator.EQUAL,
            Operator.NOT_EQUAL,
            Operator.LESS,
            Operator.LESS_OR_EQUAL,
            Operator.GREATER,
            Operator.GREATER_OR_EQUAL);

    private final Kind kind;
    private final Random random;
    private final ProblemBuilder builder = Problem.builder();
    private final List<String> variables = new ArrayList<>();
    private final List<String> parameters = new ArrayList<>();
    private final Map<String, Integer> sizes = new LinkedHashMap<>();

    private RandomProblems(Kind kind, long seed) {
        this.kind = kind;
        random = new Random(new Random(seed).nextLong() + List.of(Kind.values()).indexOf(kind));
        builder.name(kind + " " + seed);
    }

    /** Goes round the kinds as the seed grows. */
    public static Problem of(long seed) {
        return of(Kind.values()[Math.floorMod(seed, Kind.values().length)], seed);
    }

    /** Every problem has stages, in which some parameters may never be seen. */
    public static Problem of(Kind kind, long seed) {
        return new RandomProblems(kind, seed).make();
    }

    private Problem make() {
        int n = between(2, 5);
        int p = kind == Kind.U ? 0 : between(2, 4);
        int constraints = between(3, 7);
        switch (kind) {
            case CLAUSES -> {
                n = between(3, 7);
                p = between(2, 6);
                constraints = between(n, 2 * (n + p));
            }
            case BIG_DOMAINS -> {
                n = 2;
                p = 2;
            }
            case DEGENERATE -> {
                n = between(0, 2);
                p = between(0, 2);
                constraints = between(0, 3);
            }
            case EXPRESSIONS -> constraints = between(1, 4);
            default -> {}
        }
        int big = kind == Kind.BIG_DOMAINS ? random.nextInt(n + p) : -1;
        for (int i = 0; i < n; i++) {
            builder.variable("x" + i, domain("x" + i, i == big));
            variables.add("x" + i);
        }
        parameters(p, big - n);
        for (int i = 0; i < constraints; i++) {
            constraint();
        }
        return staged(builder.build());
    }

    private Domain domain(String name, boolean big) {
        int size = big ? between(65, 135) : kind == Kind.CLAUSES ? 2 : chance(0.08) ? 1 : between(2, 3);
        sizes.put(name, size);
        if (kind != Kind.EXPRESSIONS && chance(0.3)) {
            return Domain.copyOf(IntStream.range(0, size).mapToObj(v -> "v" + v).toList());
        }
        int first = between(-2, 1);
        List<Integer> values =
                new ArrayList<>(IntStream.range(first, first + size).boxed().toList());
        Collections.shuffle(values, random);
        return Domain.copyOf(values);
    }

    /** Parents are drawn in a shuffled order, so that some are declared after their children. */
    private void parameters(int count, int big) {
        List<Domain> domains = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            domains.add(domain("p" + i, i == big));
            parameters.add("p" + i);
        }
        List<String> ancestry = some(parameters, count);
        for (int i = 0; i < count; i++) {
            List<String> earlier = ancestry.subList(0, ancestry.indexOf("p" + i));
            List<String> given = kind == Kind.NETWORK ? some(earlier, between(1, 2)) : List.of();
            int size = domains.get(i).size();
            double[] table = new double[size * tuples(given)];
            for (int from = 0; from < table.length; from += size) {
                System.arraycopy(distribution(size), 0, table, from, size);
            }
            builder.parameter("p" + i, domains.get(i), given, table);
        }
    }

    private double[] distribution(int size) {
        double[] weights = new double[size];
        boolean uniform = chance(0.15);
        int possible = random.nextInt(size);
        double sum = 0;
        for (int v = 0; v < size; v++) {
            weights[v] = uniform ? 1 : 0.05 + random.nextDouble();
            if (v != possible && chance(0.2)) {
                weights[v] = oneOf(List.of(0.0, 0.0, 1e-12, 1e-200));
            }
            sum += weights[v];
        }
        for (int v = 0; v < size; v++) {
            weights[v] /= sum;
        }
        return weights;
    }

    private void constraint() {
        int involved =
                switch (kind) {
                    case U -> 0;
                    case F -> chance(0.75) ? 1 : 0;
                    default -> between(0, 2) + (chance(0.15) ? 1 : 0);
                };
        List<String> scope = some(parameters, involved);
        boolean alone = (involved > 0 || kind == Kind.DEGENERATE) && chance(0.1);
        if (!alone) {
            scope.addAll(some(variables, kind == Kind.EXPRESSIONS ? between(1, 5) : between(1, 4 - involved)));
        }
        Collections.shuffle(scope, random);
        if (kind == Kind.EXPRESSIONS) {
            formula(scope);
        } else {
            table(scope);
        }
        boolean mayBeUncertain = kind != Kind.CLAUSES && kind != Kind.BIG_DOMAINS && (kind != Kind.F || involved == 0);
        if (mayBeUncertain && chance(kind == Kind.U ? 0.8 : kind == Kind.EXPRESSIONS ? 0.4 : 0.1)) {
            builder.withProbability(chance(0.2) ? oneOf(List.of(0.0, 1.0, 1e-12, 1 - 1e-12)) : between(1, 99) / 100.0);
        }
    }

    private void table(List<String> scope) {
        boolean allowed = kind != Kind.CLAUSES && chance(0.4);
        double wild = kind != Kind.CLAUSES && chance(0.4) ? 0.2 : 0;
        double share = (allowed ? 0.8 : 0.1) + random.nextDouble() * (kind == Kind.U ? 0.9 : 0.45);
        int rows = kind == Kind.CLAUSES ? 1 : (int) (tuples(scope) * share / (1 + 3 * wild) + random.nextDouble());
        int[] cells = new int[rows * scope.size()];
        for (int at = 0; at < cells.length; at++) {
            int size = sizes.get(scope.get(at % scope.size()));
            cells[at] = chance(size > 64 ? wild / 40 : wild) ? Table.ANY : random.nextInt(size);
        }
        builder.table(scope, allowed, rows, cells);
    }

    private void formula(List<String> scope) {
        switch (random.nextInt(6)) {
            case 0 -> {
                int salt = random.nextInt();
                builder.predicate(scope, values -> ((values.hashCode() + salt) * 0x9E3779B1) >>> 30 != 0);
            }
            case 1 -> {
                List<Expression> terms = new ArrayList<>();
                for (String name : some(scope, 4)) {
                    Expression term = new Name(name);
                    terms.add(chance(0.3) ? new Call(Operator.ADD, term, new Constant(between(-2, 2))) : term);
                }
                if (terms.size() < 2 || chance(0.2)) {
                    terms.add(chance(0.7) ? new Constant(between(-2, 2)) : term(scope.get(0), scope));
                }
                builder.expression(new Call(Operator.ALL_DIFFERENT, terms));
            }
            case 2 ->
                builder.expression(new Call(
                        oneOf(List.of(Operator.OR, Operator.AND, Operator.IMPLIES)),
                        comparison(scope),
                        comparison(scope)));
            default -> builder.expression(comparison(scope));
        }
    }

    private Expression comparison(List<String> scope) {
        List<Expression> terms = new ArrayList<>(List.of(new Constant(between(-1, 1))));
        scope.forEach(name -> terms.add(term(name, scope)));
        Expression right = chance(0.4) ? term(oneOf(scope), scope) : new Constant(between(-2, 2));
        return new Call(oneOf(COMPARISONS), new Call(Operator.ADD, terms), right);
    }

    private Expression term(String name, List<String> scope) {
        Expression value = new Name(name);
        Expression constant = new Constant(between(-3, 3));
        return switch (random.nextInt(16)) {
            case 0, 1, 2, 3 -> new Call(Operator.MULTIPLY, constant, value);
            case 4, 5 -> new Call(oneOf(COMPARISONS), value, constant);
            case 6 -> new Call(oneOf(List.of(Operator.NEGATE, Operator.ABS, Operator.NOT)), value);
            case 7 -> new Call(oneOf(List.of(Operator.DIVIDE, Operator.REMAINDER)), constant, value);
            case 8 ->
                new Call(
                        oneOf(List.of(
                                Operator.MULTIPLY, Operator.SUBTRACT, Operator.MIN, Operator.MAX, Operator.EQUAL)),
                        value,
                        new Name(oneOf(scope)));
            default -> value;
        };
    }

    private Problem staged(Problem problem) {
        List<List<Unknown>> stages = new ArrayList<>();
        for (Unknown unknown : some(problem.unknowns(), Integer.MAX_VALUE)) {
            if (chance(0.8)) {
                stages.add(List.of(unknown));
            }
        }
        return problem.withStages(stages);
    }

    private int tuples(List<String> scope) {
        return scope.stream().mapToInt(sizes::get).reduce(1, (a, b) -> a * b);
    }

    private <T> List<T> some(List<T> from, int count) {
        List<T> shuffled = new ArrayList<>(from);
        Collections.shuffle(shuffled, random);
        return new ArrayList<>(shuffled.subList(0, Math.min(count, shuffled.size())));
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private int between(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
