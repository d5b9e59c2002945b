package org.pcsp.solvers.enumeration;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.pcsp.model.Feature;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.support.BuiltInMethod;
import org.pcsp.solvers.support.Rivals;

/** Naive world enumeration. It judges the other solvers in tests, so it shares no search code with them. */
public final class Enumeration extends BuiltInMethod {
    public Enumeration() {
        super(
                "enumeration",
                "Goes through the worlds and decisions one by one. Takes any problem and goal, but finishes only small"
                        + " ones.");
    }

    @Override
    public Set<Feature> features() {
        return EnumSet.allOf(Feature.class);
    }

    @Override
    public Optional<String> refusal(Problem problem, Goal goal) {
        return Optional.empty();
    }

    @Override
    protected void search(Run run, Rivals rivals) {
        new Walk(run).toTheEnd();
    }
}
