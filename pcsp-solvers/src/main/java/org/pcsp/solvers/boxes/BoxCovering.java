package org.pcsp.solvers.boxes;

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
 * Covers the worlds with boxes, each by one decision: Algorithm 3 of Fargier et al. (1995), with Env as a tree of splits.
 * A small box is settled whole, 64 worlds to a word. It takes at worst a search for each 2^17 worlds of a part, whatever
 * the width, so it suits dense problems.
 */
public final class BoxCovering extends BuiltInMethod implements PartSearch.Factory {
    private final BoxOptions on;

    public BoxCovering(Map<String, String> settings) {
        super(
                "box-covering",
                "Covers boxes of worlds, one decision each. Takes small tables and independent parameters, all seen first.");
        on = new BoxOptions(
                isOn(settings, "parts"), isOn(settings, "improve"), isOn(settings, "blocks"), isOn(settings, "reuse"));
    }

    @Override
    public List<Option> options() {
        return List.of(
                onOff("parts", "cover independent parts apart"),
                onOff("improve", "seek decisions that cover more, by local moves and by the order of values"),
                onOff("blocks", "settle all the worlds of a small box in one search"),
                onOff("reuse", "try earlier decisions before searching for new ones"));
    }

    @Override
    public Solver with(Map<String, String> settings) {
        return new BoxCovering(settings);
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        return PartProduct.refusal(problem, goal);
    }

    @Override
    protected void search(Run run, Rivals rivals) {
        new PartProduct(run, TableNetwork.parts(run, on.parts()), this).solve();
    }

    @Override
    public PartSearch start(TableNetwork part, @Nullable PartPolicy policy, Run run, long bytes) {
        return new Boxes(part, on, policy, run, bytes);
    }
}
