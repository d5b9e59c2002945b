package org.pcsp.solvers.andor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.model.Table;
import org.pcsp.solvers.Budget;
import org.pcsp.solvers.Listener;
import org.pcsp.solvers.Outcome;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.Solver;
import org.pcsp.solvers.andor.worlds.Bitsets;
import org.pcsp.solvers.covering.Covering;

/** The solver for any order of decisions and observations, and for any distribution. */
public final class AndOr implements Solver {
    private static final String FAVOUR = "favour";
    private static final String NONE = "none";
    private static final int FEW_PARAMETERS = 16;

    private final Map<String, String> settings;

    public AndOr() {
        this(Map.of());
    }

    private AndOr(Map<String, String> settings) {
        this.settings = Map.copyOf(settings);
    }

    @Override
    public String name() {
        return "and-or";
    }

    @Override
    public String description() {
        return "AND/OR search with independent components, a cache and clause learning, and box covering where the"
                + " whole world is seen first. Takes any problem and goal.";
    }

    @Override
    public List<Option> options() {
        List<String> choices = new ArrayList<>(List.of(NONE));
        for (Technique technique : Technique.values()) {
            choices.add(technique.toString());
        }
        List<Option> options = new ArrayList<>();
        options.add(new Option(FAVOUR, NONE, choices, "the technique to use alone, for as long as it applies"));
        options.addAll(Covering.options());
        return options;
    }

    @Override
    public Solver with(Map<String, String> chosen) {
        return new AndOr(chosen);
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        return Optional.empty();
    }

    @Override
    public Outcome solve(Problem problem, Goal goal, Budget budget, Listener listener) {
        return Run.of(this, problem, goal, budget, listener, new Consumer<>() {
            @Override
            public void accept(Run run) {
                String favoured = settings.getOrDefault(FAVOUR, NONE);
                if (favoured.equals(NONE) && Covering.suits(problem, goal, settings) && !suitsBitsets(run)) {
                    Covering.solve(run, settings);
                } else {
                    new Lineup(run, favoured).solve();
                }
            }
        });
    }

    /** On clauses with some millions of worlds, a bit for each beats boxes; but it builds no policy. */
    private static boolean suitsBitsets(Run run) {
        Problem problem = run.problem();
        int parameters = problem.parameters().size();
        boolean suits =
                !run.budget().wantsPolicy() && parameters > FEW_PARAMETERS && parameters <= Bitsets.MOST_PARAMETERS;
        for (int at = 0; suits && at < problem.unknowns().size(); at++) {
            suits = problem.unknowns().get(at).size() == 2;
        }
        for (int at = 0; suits && at < problem.constraints().size(); at++) {
            suits = problem.constraints().get(at) instanceof Table table && !table.listsAllowed() && table.rows() == 1;
        }
        return suits;
    }
}
