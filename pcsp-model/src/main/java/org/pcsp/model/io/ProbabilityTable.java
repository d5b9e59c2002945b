package org.pcsp.model.io;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcsp.model.InputException;
import org.pcsp.model.text.CsvInput;
import org.pcsp.model.text.Decimals;
import org.pcsp.model.text.Words;

/** Reads independent distributions from CSV, a row for each value. */
final class ProbabilityTable {
    private static final List<String> COLUMNS = List.of("parameter", "value", "probability");

    private ProbabilityTable() {}

    static Network read(Reader text) throws IOException {
        Map<String, Map<String, Double>> distributions = new LinkedHashMap<>();
        CsvInput.parse(text, COLUMNS, cells -> {
            if (cells.contains("")) {
                throw new InputException("the " + COLUMNS.get(cells.indexOf("")) + " is empty");
            }
            double probability = Decimals.probability(cells.get(2)).doubleValue();
            Map<String, Double> own = distributions.computeIfAbsent(cells.get(0), name -> new LinkedHashMap<>());
            if (own.put(cells.get(1), probability) != null) {
                throw new InputException(
                        "the value " + Words.quote(cells.get(1)) + " of " + Words.quote(cells.get(0)) + " comes twice");
            }
        });
        List<Network.Node> nodes = new ArrayList<>();
        distributions.forEach((name, own) -> nodes.add(new Network.Node(
                name,
                0,
                List.copyOf(own.keySet()),
                List.of(),
                own.values().stream().mapToDouble(Double::doubleValue).toArray())));
        return new Network(nodes, false);
    }
}
