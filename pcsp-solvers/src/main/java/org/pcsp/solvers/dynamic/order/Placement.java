package org.pcsp.solvers.dynamic.order;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.pcsp.solvers.dynamic.terms.Leaf;
import org.pcsp.solvers.dynamic.terms.Term;
import org.pcsp.solvers.support.IntList;

/**
 * An order of the leaves that is being built: which leaves may come next, and how many bits of state cross the cut
 * after those placed so far. A partial result crosses it, and so does an operand that waits for its fellows.
 */
final class Placement {
    final List<Leaf> order = new ArrayList<>();

    /** The leaves, by number, that have become free to come next; the caller empties it. */
    final IntList released = new IntList();

    /** The terms, by id, that have had their first operand; the caller empties it. */
    final IntList begun = new IntList();

    private final TermGraph graph;

    /** At twice an id, the operands that the term still lacks; one further, the users that still wait with it. */
    private final int[] counts;

    /** The bits of each partial result. */
    private final double[] gathered;

    private final int[] blocks;
    private final TreeMap<Integer, List<Leaf>> stages = new TreeMap<>();
    private final IntList trail = new IntList();
    private final IntList complete = new IntList();
    private int leftInStage;
    private double bits;
    private double cells;

    Placement(TermGraph graph) {
        this.graph = graph;
        counts = graph.counts.clone();
        gathered = new double[graph.byId.length];
        blocks = new int[graph.model.leaves.size()];
        for (Leaf leaf : graph.leaves) {
            blocks[leaf.number] = leaf.key == null || leaf.key.isConstant() ? 1 : 2;
            if (graph.isStaged(leaf)) {
                stages.putIfAbsent(leaf.stage, new ArrayList<>());
                stages.get(leaf.stage).add(leaf);
            } else {
                unblock(leaf.number);
            }
        }
        openStage();
    }

    boolean isFree(int leaf) {
        return blocks[leaf] == 0;
    }

    boolean isPlaced(int leaf) {
        return blocks[leaf] < 0;
    }

    /** The sum over the cuts so far of the states that their bits allow. */
    double cells() {
        return cells;
    }

    /** By how many bits the state would grow. */
    double growth(Leaf leaf) {
        double growth = cascade(leaf, false);
        while (!trail.isEmpty()) {
            counts[trail.pop()]++;
        }
        return growth;
    }

    void place(Leaf leaf) {
        cells += Math.pow(2, bits) * leaf.size();
        bits += cascade(leaf, true);
        trail.clear();
        order.add(leaf);
        blocks[leaf.number] = -1;
        if (graph.isStaged(leaf) && --leftInStage == 0) {
            openStage();
        }
    }

    private void openStage() {
        if (!stages.isEmpty()) {
            for (Leaf leaf : stages.pollFirstEntry().getValue()) {
                leftInStage++;
                unblock(leaf.number);
            }
        }
    }

    private void unblock(int leaf) {
        if (--blocks[leaf] == 0) {
            released.add(leaf);
        }
    }

    private double cascade(Leaf leaf, boolean forGood) {
        double growth = leaf.key == null ? 0 : -letGo(leaf.key);
        if (graph.idOfLeaf[leaf.number] >= 0) {
            complete.add(graph.idOfLeaf[leaf.number]);
        }
        while (!complete.isEmpty()) {
            int id = complete.pop();
            growth += graph.counts[2 * id + 1] > 0 ? graph.bits[id] : 0;
            for (int at = 0; forGood && at < graph.keyed[id].size(); at++) {
                unblock(graph.keyed[id].get(at));
            }
            IntList users = graph.users[id];
            graph.model.terms.meter.tick(2 + users.size());
            for (int at = 0; at < users.size(); at++) {
                growth += arrive(graph.byId[users.get(at)], graph.bits[id], forGood);
            }
        }
        return growth;
    }

    private double arrive(Term user, double operandBits, boolean forGood) {
        int id = user.id();
        if (forGood && counts[2 * id] == graph.counts[2 * id]) {
            begun.add(id);
        }
        trail.add(2 * id);
        boolean done = --counts[2 * id] == 0;
        if (done) {
            complete.add(id);
        }
        double growth = 0;
        if (graph.accumulates(user)) {
            growth = (done ? 0 : Math.min(graph.partialBits[id], gathered[id] + operandBits)) - gathered[id];
            gathered[id] += forGood ? growth : 0;
        } else if (done) {
            for (Term operand : user.operands) {
                growth -= letGo(operand);
            }
        }
        return growth;
    }

    private double letGo(Term held) {
        trail.add(2 * held.id() + 1);
        return --counts[2 * held.id() + 1] == 0 ? graph.bits[held.id()] : 0;
    }
}
