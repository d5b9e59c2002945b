package org.pcsp.model.io;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcsp.model.Domain;
import org.pcsp.model.InputException;
import org.pcsp.model.text.Decimals;
import org.pcsp.model.text.Limits;
import org.pcsp.model.text.Words;

/** Reads a Bayesian network in the Interchange Format, with blocks and rows in any order. */
final class BifReader {
    private enum Kind {
        LABELLED,
        DEFAULT,
        TABLE
    }

    private record Declared(int line, Domain states) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never shared.
    private record Row(int line, Kind kind, List<String> label, double[] cells) {}

    private record Block(int line, List<String> parents, List<Row> rows) {}

    private final BifScanner in;
    private final Map<String, Declared> variables = new LinkedHashMap<>();
    private final Map<String, Block> blocks = new LinkedHashMap<>();
    private final Map<String, String> labels = new HashMap<>();

    BifReader(Reader text) throws IOException {
        in = new BifScanner(text);
    }

    Network read() throws IOException {
        while (!in.atEnd()) {
            if (in.take("network")) {
                in.words();
                in.expect("{");
                in.skipProperties();
                in.expect("}");
            } else if (in.take("variable")) {
                variable();
            } else if (in.take("probability")) {
                block();
            } else {
                throw in.unexpected("'network', 'variable' or 'probability'");
            }
        }
        blocks.forEach((name, block) -> states(name, block.line()));
        List<Network.Node> nodes = new ArrayList<>();
        variables.forEach((name, declared) -> {
            Block block = blocks.get(name);
            if (block == null) {
                throw error(declared.line(), Words.quote(name) + " has no probabilities");
            }
            List<String> states =
                    declared.states().values().stream().map(Object::toString).toList();
            nodes.add(new Network.Node(name, block.line(), states, block.parents(), table(block, states.size())));
        });
        return new Network(nodes, true);
    }

    private void variable() throws IOException {
        int line = in.line();
        String name = in.word();
        in.expect("{");
        in.skipProperties();
        in.expect("type");
        String type = String.join("", in.words());
        if (!type.startsWith("discrete")) {
            throw error(line, Words.quote(name) + " is not discrete");
        }
        in.expect("{");
        List<String> states = in.words();
        in.expect("}");
        in.take(";");
        in.skipProperties();
        in.expect("}");
        if (!type.equals("discrete[" + states.size() + "]")) {
            throw error(
                    line, Words.quote(name) + " is " + Words.quote(type) + " but lists " + states.size() + " states");
        }
        try {
            if (variables.put(name, new Declared(line, Domain.copyOf(states))) != null) {
                throw new InputException("it is declared twice");
            }
        } catch (InputException e) {
            throw e.at("line " + line + ": " + Words.quote(name));
        }
    }

    private void block() throws IOException {
        int line = in.line();
        in.expect("(");
        String name = in.word();
        in.take("|");
        Block block = new Block(line, in.words(), new ArrayList<>());
        in.expect(")");
        in.expect("{");
        for (in.skipProperties(); !in.take("}"); in.skipProperties()) {
            block.rows().add(row());
        }
        if (blocks.put(name, block) != null) {
            throw error(line, Words.quote(name) + " has probabilities twice");
        }
    }

    private Row row() throws IOException {
        int line = in.line();
        Kind kind = in.take("table") ? Kind.TABLE : in.take("default") ? Kind.DEFAULT : Kind.LABELLED;
        List<String> label = new ArrayList<>();
        if (kind == Kind.LABELLED) {
            in.expect("(");
            in.words().forEach(state -> label.add(labels.computeIfAbsent(state, unseen -> state)));
            in.expect(")");
        }
        List<String> numbers = in.words();
        in.expect(";");
        try {
            double[] cells = numbers.stream()
                    .mapToDouble(number -> Decimals.probability(number).doubleValue())
                    .toArray();
            return new Row(line, kind, List.copyOf(label), cells);
        } catch (InputException e) {
            throw e.at("line " + line);
        }
    }

    private double[] table(Block block, int size) {
        List<Domain> parents = new ArrayList<>();
        double cells = size;
        for (String parent : block.parents()) {
            parents.add(states(parent, block.line()));
            cells *= states(parent, block.line()).size();
        }
        if (cells > Limits.TABLE_CELLS) {
            throw error(block.line(), "a table may have at most " + Limits.TABLE_CELLS + " cells");
        }
        int rows = (int) cells / size;
        double[] table = new double[rows * size];
        BitSet filled = new BitSet();
        Row fallback = null;
        for (Row row : block.rows()) {
            int needed = row.kind() == Kind.TABLE ? table.length : size;
            if (row.cells().length != needed) {
                throw error(row.line(), row.cells().length + " probabilities where " + needed + " are needed");
            }
            boolean repeated;
            if (row.kind() == Kind.DEFAULT) {
                repeated = fallback != null;
                fallback = row;
            } else if (row.kind() == Kind.TABLE) {
                repeated = !filled.isEmpty();
                filled.set(0, rows);
                // In a whole table, the node's own state varies slowest.
                for (int cell = 0; cell < needed; cell++) {
                    table[cell % rows * size + cell / rows] = row.cells()[cell];
                }
            } else {
                int rank = rank(row, block, parents);
                repeated = filled.get(rank);
                filled.set(rank);
                System.arraycopy(row.cells(), 0, table, rank * size, size);
            }
            if (repeated) {
                throw error(row.line(), "this row is given twice");
            }
        }
        for (int rank = filled.nextClearBit(0); rank < rows; rank = filled.nextClearBit(rank + 1)) {
            if (fallback == null) {
                throw error(block.line(), "the table has " + filled.cardinality() + " of its " + rows + " rows");
            }
            System.arraycopy(fallback.cells(), 0, table, rank * size, size);
        }
        return table;
    }

    private static int rank(Row row, Block block, List<Domain> parents) {
        if (row.label().size() != parents.size()) {
            throw error(
                    row.line(), "the row names " + row.label().size() + " states for " + parents.size() + " parents");
        }
        int rank = 0;
        for (int at = 0; at < parents.size(); at++) {
            int position = parents.get(at).indexOf(row.label().get(at));
            if (position < 0) {
                String parent = Words.quote(block.parents().get(at));
                throw error(row.line(), Words.quote(row.label().get(at)) + " is not a state of " + parent);
            }
            rank = rank * parents.get(at).size() + position;
        }
        return rank;
    }

    private Domain states(String name, int line) {
        Declared declared = variables.get(name);
        if (declared == null) {
            throw error(line, Words.quote(name) + " is not declared" + Words.hint(name, variables.keySet()));
        }
        return declared.states();
    }

    private static InputException error(int line, String cause) {
        return new InputException("line " + line + ": " + cause);
    }
}
