package org.pcsp.solvers.sweep;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.Solver;
import org.pcsp.solvers.support.BuiltInMethod;
import org.pcsp.solvers.support.Rivals;
import org.pcsp.solvers.tables.PartPolicy;
import org.pcsp.solvers.tables.PartProduct;
import org.pcsp.solvers.tables.PartSearch;
import org.pcsp.solvers.tables.TableNetwork;

/**
 * Counts the good worlds in one pass along a path decomposition, merging the pasts that leave the same set of tuples on
 * the frontier: frontier-based search (Kawahara et al., 2017), with each set pruned by a simulation preorder (Abdulla et
 * al., 2010). Time, memory and the policy are linear in a part's length and, at worst, doubly exponential in its width.
 */
public final class FrontierSweep extends BuiltInMethod {
    /** In bits of a frontier's tuples. */
    private static final double WIDEST = 20;

    private static final double NARROW = 8;

    private final Map<String, String> settings;
    private final PartSearch.Factory others;
    private final boolean insists;

    /**
     * @param others searches the parts that are not swept, if some part is
     * @param insists whether to sweep every part that it can, or only those where that is likely to pay
     */
    public FrontierSweep(Map<String, String> settings, PartSearch.Factory others, boolean insists) {
        super(
                "frontier-sweep",
                "Sweeps along a long and narrow problem. Takes small tables and independent parameters, all seen first.");
        this.settings = settings;
        this.others = others;
        this.insists = insists;
    }

    @Override
    public List<Option> options() {
        return List.of(onOff("dominance", "drop the dominated tuples in a sweep"));
    }

    @Override
    public Solver with(Map<String, String> chosen) {
        return new FrontierSweep(chosen, others, insists);
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        return PartProduct.refusal(problem, goal);
    }

    @Override
    protected void search(Run run, Rivals rivals) {
        List<TableNetwork> parts = TableNetwork.parts(run, isOn(settings, "parts"));
        Map<TableNetwork, LinearOrder> lines = new HashMap<>();
        for (TableNetwork part : parts) {
            if (insists || part.isLarge()) {
                LinearOrder line = LinearOrder.of(part, run, 3 * WIDEST);
                if (line.width() <= widest(part)) {
                    lines.put(part, line);
                }
            }
        }
        if (lines.isEmpty()) {
            throw run.stop("gave up: no long part is narrow");
        }
        PartSearch.Factory sweeps = new PartSearch.Factory() {
            @Override
            public PartSearch start(TableNetwork part, @Nullable PartPolicy policy, Run own, long bytes) {
                LinearOrder line = lines.get(part);
                return line == null
                        ? others.start(part, policy, own, bytes)
                        : new BeamSweep(part, line, isOn(settings, "dominance"), policy, own, bytes);
            }
        };
        new PartProduct(run, parts, sweeps).solve();
    }

    /** Boxes cost about a step for each world, and a sweep up to the square of a frontier's tuples. */
    private double widest(TableNetwork part) {
        double worldBits = Math.log(part.worlds(part.possible)) / Math.log(2);
        return insists ? WIDEST : Math.max(NARROW, Math.min(WIDEST, worldBits / 2));
    }
}
