package org.pcsp.solvers.wcsp.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pcsp.model.Constraint;
import org.pcsp.model.Parameter;
import org.pcsp.model.Problem;
import org.pcsp.solvers.kernel.Domains;
import org.pcsp.solvers.kernel.Kernel;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.wcsp.costs.CostNetwork;
import org.pcsp.solvers.wcsp.costs.CostScale;
import org.pcsp.solvers.wcsp.costs.CostTerm;
import org.pcsp.solvers.wcsp.costs.NodeMeter;
import org.pcsp.solvers.wcsp.costs.WeightedCsp;

/**
 * The terms that are too wide for a table. The kernel propagates their constraints over variables and parameters alike,
 * and a parameter costs at least -log of the probability of the values that it has left.
 */
public final class WideTerms {
    private final CostNetwork network;
    private final CostScale scale;
    private final NodeMeter meter;
    private final Kernel kernel;
    private final ConflictWeights weights;

    private final List<Parameter> parameters = new ArrayList<>();
    /** By parameter, the network's variables in its term. */
    private final List<int[]> scopes = new ArrayList<>();
    /** By the network's variable, its id in the problem. */
    private final int[] ids;

    private final int[] linked;
    private final long[] words;

    public WideTerms(WeightedCsp core, Problem problem, NodeMeter meter) {
        this.meter = meter;
        network = core.network;
        scale = core.scale;
        ids = core.ids;
        List<Constraint> constraints = new ArrayList<>();
        int[][] all = new int[core.wide.size()][];
        for (int t = 0; t < all.length; t++) {
            CostTerm term = core.wide.get(t);
            constraints.addAll(term.constraints);
            all[t] = core.scopeOf(term);
            if (term.parameter != null) {
                parameters.add(term.parameter);
                scopes.add(all[t]);
            }
        }
        kernel = new Kernel(problem, constraints, Kernel.Level.ARC_CONSISTENCY, meter);
        weights = new ConflictWeights(kernel, constraints, problem);
        for (Parameter parameter : parameters) {
            for (int w = 0; w < parameter.size(); w++) {
                if (parameter.probability(w) == 0) {
                    kernel.remove(parameter.id(), w);
                }
            }
        }
        IntList found = new IntList();
        int largest = 0;
        for (int x = 0; x < network.count; x++) {
            largest = Math.max(largest, network.sizes[x]);
            if (kernel.constraintsOn(ids[x]).length > 0) {
                found.add(x);
            }
        }
        linked = found.toArray();
        words = new long[Domains.wordsFor(largest)];
    }

    public void push() {
        kernel.push();
    }

    public void pop() {
        kernel.pop();
    }

    public void popAll() {
        while (kernel.depth() > 0) {
            kernel.pop();
        }
    }

    /** How much a variable has to do with the failures of these terms; 0 if it is in none. */
    public double weight(int x) {
        return weights.of(ids[x]);
    }

    /** Exchanges removals with the node, and raises its bound. */
    public boolean filter(SearchNode node) {
        meter.tick(16L * linked.length);
        for (int x : linked) {
            if (!tell(node.state, x)) {
                return false;
            }
        }
        if (!weights.propagate() || !hear(node, linked) || !charge(node)) {
            return false;
        }
        for (int p = 0; p < parameters.size(); p++) {
            if (!insist(node, parameters.get(p), scopes.get(p))) {
                return false;
            }
        }
        return true;
    }

    /** The kernel has every value that the node has, so equal sizes mean equal domains. */
    private boolean tell(NodeState state, int x) {
        int id = ids[x];
        if (kernel.size(id) == Math.max(1, state.sizes[x])) {
            return true;
        }
        Arrays.fill(words, 0, kernel.words(id), 0);
        for (int at = network.starts[x], a; (a = state.values[at]) >= 0; at++) {
            words[a >>> 6] |= 1L << a;
        }
        for (int w = 0; w < kernel.words(id); w++) {
            kernel.retain(id, w, words[w]);
        }
        return kernel.size(id) > 0;
    }

    private boolean hear(SearchNode node, int[] variables) {
        for (int x : variables) {
            boolean changed = false;
            for (int at = network.starts[x], a; (a = node.state.values[at]) >= 0; at++) {
                if (!kernel.contains(ids[x], a)) {
                    node.charge(x, a, CostScale.FORBIDDEN);
                    changed = true;
                }
            }
            meter.tick(node.state.sizes[x]);
            if (changed && !node.normalise(x)) {
                return false;
            }
        }
        return true;
    }

    private boolean charge(SearchNode node) {
        long cost = 0;
        for (Parameter parameter : parameters) {
            cost = CostScale.add(cost, costWithout(parameter, -1));
        }
        node.state.bound += cost - node.state.wideCost;
        node.state.wideCost = cost;
        return node.state.bound < node.limit;
    }

    /** If the node cannot afford to lose a parameter's likeliest value, its constraints must hold for that value. */
    private boolean insist(SearchNode node, Parameter parameter, int[] scope) {
        int id = parameter.id();
        if (kernel.size(id) == 1) {
            return true;
        }
        int likeliest = kernel.first(id);
        for (int w = likeliest; w >= 0; w = kernel.next(id, w)) {
            likeliest = parameter.probability(w) > parameter.probability(likeliest) ? w : likeliest;
        }
        if (costWithout(parameter, likeliest) - costWithout(parameter, -1) < node.limit - node.state.bound) {
            return true;
        }
        kernel.push();
        boolean consistent = kernel.assign(id, likeliest) && weights.propagate() && hear(node, scope);
        kernel.pop();
        return consistent;
    }

    private long costWithout(Parameter parameter, int value) {
        double kept = 0;
        double lost = 0;
        for (int w = 0; w < parameter.size(); w++) {
            if (w != value && kernel.contains(parameter.id(), w)) {
                kept += parameter.probability(w);
            } else {
                lost += parameter.probability(w);
            }
        }
        meter.tick(32L + parameter.size());
        return scale.cost(kept, lost);
    }
}
