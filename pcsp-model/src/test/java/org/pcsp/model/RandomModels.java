package org.pcsp.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.pcsp.model.Expression.Call;
import org.pcsp.model.Expression.Constant;
import org.pcsp.model.Expression.Name;
import org.pcsp.model.Expression.Operator;

/** Small seeded problems with networks, impossible values and every kind of constraint. */
public final class RandomModels {
    private RandomModels() {}

    /** The unknowns and stages alone, the same for the same seed. */
    public static ProblemBuilder unknowns(long seed) {
        Random random = random(seed);
        ProblemBuilder builder = Problem.builder();
        List<String> names = new ArrayList<>();
        for (int index = random.nextInt(5); index >= 0; index--) {
            builder.variable("x" + index, Domain.range(-1, random.nextInt(3) - (random.nextInt(8) == 0 ? 1 : 0)));
            names.add("x" + index);
        }
        boolean network = random.nextBoolean();
        int[] sizes = random.ints(random.nextInt(7), 2, 4).toArray();
        for (int index = 0; index < sizes.length; index++) {
            List<String> given = new ArrayList<>();
            int rows = 1;
            for (int parent = 0; network && parent < sizes.length; parent++) {
                if (parent > index && random.nextInt(3) == 0) {
                    given.add("p" + parent);
                    rows *= sizes[parent];
                }
            }
            builder.parameter("p" + index, Domain.range(0, sizes[index] - 1), given, table(random, rows, sizes[index]));
            names.add("p" + index);
        }
        Collections.shuffle(names, random);
        boolean hides = random.nextBoolean();
        for (String name : names) {
            if (name.startsWith("x")) {
                builder.decide(name);
            } else if (!hides || random.nextInt(3) > 0) {
                builder.observe(name);
            }
        }
        return builder;
    }

    /** Neighbouring seeds would start {@link Random} alike. */
    public static Random random(long seed) {
        return new Random((seed * 0x9E3779B97F4A7C15L) >>> 8);
    }

    private static double[] table(Random random, int rows, int size) {
        double[] table = new double[rows * size];
        for (int row = 0; row < rows; row++) {
            int[] weights = random.ints(size, 0, 7).toArray();
            weights[random.nextInt(size)]++;
            double sum = Arrays.stream(weights).sum();
            for (int position = 0; position < size; position++) {
                table[row * size + position] = weights[position] / sum;
            }
        }
        return table;
    }

    public static Problem problem(long seed) {
        ProblemBuilder builder = unknowns(seed);
        Problem bare = builder.build();
        Random random = random(~seed);
        for (int count = random.nextInt(5); count > 0; count--) {
            List<Unknown> scope = scope(bare, random);
            List<String> names = scope.stream().map(Unknown::name).toList();
            switch (random.nextInt(4)) {
                case 0 -> builder.expression(new Call(Operator.OR, truth(names, random, 3), truth(names, random, 2)));
                case 1 -> builder.predicate(names, values -> ((values.hashCode() * 0x9E3779B1) >>> 20) % 5 != 0);
                default -> {
                    int rows = random.nextInt(8);
                    int[] cells = IntStream.range(0, rows * scope.size())
                            .map(cell -> random.nextInt(scope.size() + 1) > 1
                                    ? Table.ANY
                                    : random.nextInt(
                                            scope.get(cell % scope.size()).size()))
                            .toArray();
                    builder.table(names, rows > 3, rows, cells);
                }
            }
        }
        return builder.build();
    }

    public static List<Unknown> scope(Problem problem, Random random) {
        List<Unknown> all = new ArrayList<>(problem.unknowns());
        Collections.shuffle(all, random);
        return all.subList(0, 1 + random.nextInt(Math.min(all.size(), random.nextBoolean() ? 3 : 8)));
    }

    private static Expression truth(List<String> names, Random random, int depth) {
        if (depth > 0 && random.nextBoolean()) {
            Operator operator = pick(random, Operator.AND, Operator.OR, Operator.IMPLIES, Operator.NOT);
            return operator == Operator.NOT
                    ? new Call(operator, truth(names, random, depth - 1))
                    : new Call(operator, truth(names, random, depth - 1), truth(names, random, depth - 1));
        }
        Operator operator = pick(
                random, EnumSet.range(Operator.EQUAL, Operator.GREATER_OR_EQUAL).toArray(new Operator[0]));
        return new Call(operator, number(names, random, depth), number(names, random, 1));
    }

    private static Expression number(List<String> names, Random random, int depth) {
        if (depth == 0) {
            return random.nextInt(4) == 0
                    ? new Constant(random.nextInt(3))
                    : new Name(names.get(random.nextInt(names.size())));
        }
        Operator operator =
                pick(random, Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.DIVIDE, Operator.NEGATE);
        return operator == Operator.NEGATE
                ? new Call(operator, number(names, random, depth - 1))
                : new Call(operator, number(names, random, depth - 1), number(names, random, depth - 1));
    }

    private static Operator pick(Random random, Operator... operators) {
        return operators[random.nextInt(operators.length)];
    }

    public static List<Decision> decisions(Problem problem) {
        List<Decision> decisions = new ArrayList<>();
        int count = problem.variables().stream().mapToInt(Unknown::size).reduce(1, (a, b) -> a * b);
        for (int number = 0; number < count; number++) {
            int[] positions = new int[problem.variables().size()];
            for (int index = 0, left = number; index < positions.length; index++) {
                positions[index] = left % problem.variables().get(index).size();
                left /= problem.variables().get(index).size();
            }
            decisions.add(Decision.ofPositions(problem, positions));
        }
        return decisions;
    }

    public static Probability probability(Problem problem, List<World> worlds) {
        return worlds.stream().map(problem::probability).reduce(Probability.ZERO, Probability::plus);
    }
}
