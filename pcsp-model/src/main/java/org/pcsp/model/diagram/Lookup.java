package org.pcsp.model.diagram;

import java.util.Arrays;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.count.Factor;
import org.pcsp.model.count.Ints;

/** One run of a diagram in a world that may be partial. It passes over the branches that it cannot take yet. */
public final class Lookup {
    private final int[] decided;
    private final Ints awaited = new Ints();
    private int leaf = PolicyBuilder.DONE;

    /** {@code world} holds a position or {@link Factor#FREE} for each parameter. */
    public Lookup(Diagram diagram, int variables, int[] world) {
        decided = new int[variables];
        Arrays.fill(decided, Factor.FREE);
        Ints stack = new Ints().add(diagram.root());
        while (!stack.isEmpty() && leaf != PolicyBuilder.BAD) {
            int node = stack.pop();
            switch (diagram.kind(node)) {
                case Diagram.BRANCH -> {
                    int id = diagram.tested(node);
                    int position = id < variables ? decided[id] : world[id - variables];
                    if (position != Factor.FREE) {
                        stack.add(diagram.operand(node, 1 + position));
                    } else if (id >= variables) {
                        awaited.add(id);
                    } else if (awaited.isEmpty()) {
                        leaf = PolicyBuilder.OPEN;
                    }
                }
                case Diagram.DECIDE -> {
                    for (int at = 0; at < diagram.operands(node); at += 2) {
                        decided[diagram.operand(node, at)] = diagram.operand(node, at + 1);
                    }
                }
                case Diagram.SEQUENCE -> {
                    for (int part = diagram.operands(node) - 1; part >= 0; part--) {
                        stack.add(diagram.operand(node, part));
                    }
                }
                default -> leaf = node == PolicyBuilder.DONE ? leaf : node;
            }
        }
    }

    /** BAD if the run met it, otherwise OPEN if it met that, otherwise DONE. */
    public int leaf() {
        return leaf;
    }

    /** A position or {@link Factor#FREE} for each variable. */
    public int[] decided() {
        return decided;
    }

    /** The ids of the unseen parameters at which the run stopped. */
    public int[] awaited() {
        return awaited.toArray();
    }
}
