package org.pcsp.solvers.wcsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Probability;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.support.PartTurns;
import org.pcsp.solvers.support.Threads;
import org.pcsp.solvers.wcsp.costs.BucketOrder;
import org.pcsp.solvers.wcsp.costs.CostNetwork;
import org.pcsp.solvers.wcsp.costs.CostScale;
import org.pcsp.solvers.wcsp.costs.CostTable;
import org.pcsp.solvers.wcsp.costs.Incumbent;
import org.pcsp.solvers.wcsp.costs.MinSumElimination;
import org.pcsp.solvers.wcsp.costs.NodeMeter;
import org.pcsp.solvers.wcsp.costs.Refinement;
import org.pcsp.solvers.wcsp.costs.TermGroup;
import org.pcsp.solvers.wcsp.costs.WeightedCsp;

/**
 * The search of one component, in turns. If its width allows, the component is eliminated outright as soon as the search
 * has taken a fraction of the effort that this needs.
 */
final class ComponentSearch implements PartTurns.Search {
    private static final int SEARCH_BEFORE_ELIMINATION = 6;
    private static final long EFFORT_WORTH_THREADS = 1 << 18;

    final Run run;
    final Set<Refinement> techniques;
    final WeightedCsp core;
    final Incumbent incumbent;
    final OpenNodes frontier;

    private final long memory;
    private final NodeMeter meter;
    private final List<SearchThread> workers = new ArrayList<>();
    private final @Nullable BucketOrder order;
    private long granted;
    private boolean closed;

    ComponentSearch(TermGroup component, Set<Refinement> techniques, NodeMeter meter) {
        this.techniques = techniques;
        this.meter = meter;
        run = meter.owner();
        meter.node();
        meter.tick(4096);
        memory = component.memory();
        boolean eliminates = techniques.contains(Refinement.ELIMINATION);
        core = new WeightedCsp(component, eliminates, meter);
        incumbent = new Incumbent(core, component.tie());
        frontier = new OpenNodes(incumbent, techniques.contains(Refinement.BEST_FIRST), memory / 8);
        order = core.wide.isEmpty() && eliminates
                ? BucketOrder.complete(CostTable.scopes(core.network.tables), core.network.sizes, memory / 2, meter)
                : null;
    }

    /** Each thread gets this much effort. */
    @Override
    public void advance(long effort) {
        granted += effort;
        if (order != null && order.effort / SEARCH_BEFORE_ELIMINATION <= granted) {
            workers.clear();
            eliminate(order);
        } else if (!search(effort)) {
            return;
        }
        incumbent.prove(CostScale.TOP);
        closed = true;
    }

    @Override
    public boolean isClosed() {
        return closed;
    }

    @Override
    public Probability upper() {
        return incumbent.upper();
    }

    private void eliminate(BucketOrder complete) {
        CostNetwork network = core.network;
        MinSumElimination elimination = new MinSumElimination(
                network.tables, network.sizes, complete.variables, run.budget().threads(), meter);
        long cost = 0;
        for (CostTable constant : elimination.rest) {
            cost = CostScale.add(cost, constant.costs[0]);
        }
        int[] values = new int[network.count];
        elimination.complete(values);
        incumbent.offer(values, cost);
    }

    private boolean search(long effort) {
        int most = run.budget().threads();
        int count = effort < EFFORT_WORTH_THREADS ? 1 : most;
        while (workers.size() < count) {
            workers.add(new SearchThread(this, memory / 4 / most, workers.size()));
        }
        frontier.resume();
        for (SearchThread worker : workers) {
            worker.grant(effort, order != null || !techniques.contains(Refinement.BEST_FIRST));
        }
        Threads.each(run, workers);
        return frontier.isClosed();
    }
}
