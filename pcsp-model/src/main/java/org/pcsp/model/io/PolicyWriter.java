package org.pcsp.model.io;

import java.io.IOException;
import java.io.Writer;
import org.pcsp.model.Policy;
import org.pcsp.model.diagram.Diagram;

/** Writes pcsp-policy/1, a line for each node. */
final class PolicyWriter {
    private PolicyWriter() {}

    static void write(Policy policy, Writer out) throws IOException {
        Diagram diagram = Diagram.of(policy);
        String problem = ProblemFiles.toJson(policy.problem().withoutConstraints());
        out.write("{\n  \"format\": \"" + PolicyReader.FORMAT + "\",\n  \"goal\": \"" + policy.goal()
                + "\",\n  \"success\": \"" + policy.success() + "\",\n  \"problem\": "
                + problem.strip().replace("\n", "\n  ") + ",\n  \"root\": " + diagram.root() + ",\n  \"nodes\": [");
        StringBuilder line = new StringBuilder();
        for (int node = 0; node < diagram.size(); node++) {
            String word =
                    node < Diagram.LEAVES ? PolicyReader.LEAVES.get(node) : PolicyReader.KINDS.get(diagram.kind(node));
            line.append(node == 0 ? "\n[\"" : ",\n[\"").append(word).append('"');
            for (int index = 0; index < diagram.operands(node); index++) {
                line.append(',').append(diagram.operand(node, index));
            }
            out.append(line.append(']'));
            line.setLength(0);
        }
        out.write("\n  ]\n}\n");
    }
}
