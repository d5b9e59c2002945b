package org.pcsp.model.io;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.pcsp.model.Goal;
import org.pcsp.model.InputException;
import org.pcsp.model.Policy;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.model.Problem;
import org.pcsp.model.count.Ints;
import org.pcsp.model.diagram.Diagram;
import org.pcsp.model.text.JsonInput;
import org.pcsp.model.text.Limits;
import org.pcsp.model.text.Words;

/** Reads pcsp-policy/1 in one pass, with keys in any order, so that no look-up can go astray or run for long. */
final class PolicyReader {
    static final String FORMAT = "pcsp-policy/1";
    /** The words for the first three nodes. */
    static final List<String> LEAVES = List.of("done", "bad", "open");
    /** The words for the other nodes, by their kind in {@link Diagram}. */
    static final List<String> KINDS = List.of("", "branch", "decide", "sequence");

    private static final List<String> KEYS = List.of("format", "goal", "success", "problem", "root", "nodes");
    /** Nested sequences of shared nodes could otherwise make one run exponentially longer than the file. */
    private static final long SPARE_STEPS = 1 << 20;

    private final JsonInput json;
    private final Ints starts = new Ints().add(0);
    private final Ints cells = new Ints();
    private Goal goal = Goal.PURE;
    private Probability success = Probability.ZERO;
    private Problem problem = Problem.builder().build();
    private int root;

    PolicyReader(Reader text) throws IOException {
        json = new JsonInput(text);
    }

    Policy read() {
        json.expectObject();
        List<String> missing = new ArrayList<>(KEYS);
        InputException unknownKey = null;
        for (String key = json.nextKey(); key != null; key = json.nextKey()) {
            if (!missing.remove(key) && unknownKey == null) {
                unknownKey = json.unknownKey(key, KEYS);
            }
            // Another format, named further down, is the better explanation of an unknown key.
            if (unknownKey == null || key.equals("format")) {
                member(key);
            } else {
                json.skip();
            }
        }
        if (unknownKey != null) {
            throw unknownKey;
        }
        json.expectEnd();
        if (!missing.isEmpty()) {
            throw new InputException("the key '" + missing.get(0) + "' is missing");
        }
        return build(new Diagram(starts.toArray(), cells.toArray(), root));
    }

    private void member(String key) {
        switch (key) {
            case "format" -> json.expectFormat(FORMAT);
            case "goal" -> goal = parsed(Goal::parse);
            case "success" -> success = parsed(PolicyReader::probability);
            case "root" -> root = number();
            case "problem" -> {
                problem = JsonProblemReader.embedded(json);
                if (!problem.constraints().isEmpty()) {
                    throw json.error("a policy's problem has no constraints");
                }
            }
            default -> {
                json.expectArray();
                while (json.nextElement()) {
                    node();
                }
            }
        }
    }

    private <T> T parsed(Function<String, T> parser) {
        String text = json.scalar();
        try {
            return parser.apply(text);
        } catch (InputException e) {
            throw e.at(json.place());
        }
    }

    private static Probability probability(String text) {
        if (text.length() > Limits.NUMBER_LENGTH) {
            throw new InputException(Words.quote(text) + " is too long for a probability");
        }
        Probability value = Probability.parse(text);
        if (value.compareTo(Probability.of(1 + 1e-9)) > 0) {
            throw new InputException("the probability " + Words.quote(text) + " is not between 0 and 1");
        }
        return value;
    }

    private void node() {
        int node = starts.size() - 1;
        json.expectArray();
        String word = json.nextElement() ? json.string() : "";
        if (node < Diagram.LEAVES) {
            if (!word.equals(LEAVES.get(node)) || json.nextElement()) {
                throw json.error("node " + node + " must be [\"" + LEAVES.get(node) + "\"]");
            }
            cells.add(Diagram.LEAF);
        } else if (KINDS.indexOf(word) > Diagram.LEAF) {
            cells.add(KINDS.indexOf(word));
            while (json.nextElement()) {
                cells.add(number());
            }
        } else {
            throw json.error(Words.unknown("kind of node", word, KINDS.subList(1, KINDS.size())));
        }
        starts.add(cells.size());
    }

    private int number() {
        long number = json.integer();
        if (number < 0 || number > Integer.MAX_VALUE) {
            throw json.error(number + " is not the number of a node, an unknown or a value");
        }
        return (int) number;
    }

    private Policy build(Diagram stated) {
        if (stated.size() < Diagram.LEAVES) {
            throw new InputException("the nodes must start with [\"done\"], [\"bad\"] and [\"open\"]");
        }
        if (root >= stated.size()) {
            throw new InputException("the root is node " + root + ", but the last node is " + (stated.size() - 1));
        }
        PolicyBuilder builder = new PolicyBuilder(problem, goal);
        int[] renamed = new int[stated.size()];
        long[] steps = new long[stated.size()];
        for (int node = 0; node < stated.size(); node++) {
            try {
                renamed[node] = node < Diagram.LEAVES ? node : add(stated, node, builder, renamed);
                steps[node] = steps(stated, node, steps);
            } catch (InputException e) {
                throw e.at("node " + node);
            }
        }
        return builder.build(renamed[root], success);
    }

    private int add(Diagram stated, int node, PolicyBuilder builder, int[] renamed) {
        if (stated.operands(node) == 0) {
            throw new InputException("it is empty");
        }
        if (stated.kind(node) == Diagram.DECIDE) {
            return builder.decide(pairs(stated, node));
        }
        int[] children = new int[stated.children(node)];
        for (int index = 0; index < children.length; index++) {
            int child = stated.child(node, index);
            if (child >= node) {
                throw new InputException("its child " + child + " does not come before it");
            }
            children[index] = renamed[child];
        }
        if (stated.kind(node) == Diagram.SEQUENCE) {
            return builder.sequence(children);
        }
        int id = stated.tested(node);
        if (id >= problem.unknowns().size()) {
            throw new InputException("there is no unknown " + id);
        }
        if (children.length != problem.unknowns().get(id).size()) {
            throw new InputException("it needs one child for each value of "
                    + Words.quote(problem.unknowns().get(id)) + ", and has " + children.length);
        }
        return builder.branch(id, children);
    }

    private int[] pairs(Diagram stated, int node) {
        if (stated.operands(node) % 2 != 0) {
            throw new InputException("its last variable has no value");
        }
        int[] pairs = new int[stated.operands(node)];
        for (int at = 0; at < pairs.length; at += 2) {
            pairs[at] = stated.operand(node, at);
            pairs[at + 1] = stated.operand(node, at + 1);
            if (pairs[at] >= problem.variables().size()) {
                throw new InputException("there is no variable " + pairs[at]);
            }
            if (pairs[at + 1] >= problem.variables().get(pairs[at]).size()) {
                throw new InputException(
                        Words.quote(problem.variables().get(pairs[at])) + " has no value at position " + pairs[at + 1]);
            }
        }
        return pairs;
    }

    /** The length of the longest run of a node. */
    private long steps(Diagram stated, int node, long[] steps) {
        long longest = stated.kind(node) == Diagram.DECIDE ? stated.operands(node) : 0;
        for (int index = 0; index < stated.children(node); index++) {
            long child = steps[stated.child(node, index)];
            longest = stated.kind(node) == Diagram.BRANCH ? Math.max(longest, child) : longest + child;
        }
        if (longest > SPARE_STEPS + cells.size()) {
            throw new InputException("it runs the same nodes over and over");
        }
        return longest + 1;
    }
}
