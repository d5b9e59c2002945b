package org.pcsp.solvers.support;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.pcsp.model.Feature;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Budget;
import org.pcsp.solvers.Listener;
import org.pcsp.solvers.Outcome;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.Solver;

/** A built-in method: a name, a description, and a search that {@link Run#of} keeps the books of. */
public abstract class BuiltInMethod implements Solver {
    /** Expressions of any kind are evaluated by the model, and the run itself stops at a threshold. */
    public static final Set<Feature> FEATURES = Set.of(Feature.OPERATORS, Feature.THRESHOLD);

    private final String name;
    private final String description;

    protected BuiltInMethod(String name, String description) {
        this.name = name;
        this.description = description;
    }

    /** An option that is on unless it is switched off, to measure what a technique is worth. */
    protected static Option onOff(String key, String description) {
        return new Option(key, "on", List.of("on", "off"), description);
    }

    protected static boolean isOn(Map<String, String> settings, String key) {
        return !"off".equals(settings.get(key));
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String description() {
        return description;
    }

    @Override
    public Set<Feature> features() {
        return FEATURES;
    }

    @Override
    public final Outcome solve(Problem problem, Goal goal, Budget budget, Listener listener) {
        // Not a lambda, since linking the first one takes longer than many a search.
        return Run.of(this, problem, goal, budget, listener, new Consumer<>() {
            @Override
            public void accept(Run run) {
                run.work(0);
                search(run, listener instanceof Rivals rivals ? rivals : Rivals.NONE);
            }
        });
    }

    /** Returns once the value is proved, or throws {@link Run#stop}. */
    protected abstract void search(Run run, Rivals rivals);
}
