package org.pcsp.solvers.sat;

import java.util.Optional;
import org.pcsp.model.Goal;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.support.BuiltInMethod;
import org.pcsp.solvers.support.Meter;
import org.pcsp.solvers.support.Rivals;

/**
 * A method for a {@link ClauseProblem}. It finds the value and the first decisions, but not those made after the world is
 * seen. Where a policy needs those, it only bounds the value from above and advises its rivals.
 */
public abstract class ClauseMethod extends BuiltInMethod {
    protected ClauseMethod(String name, String description) {
        super(name, description);
    }

    /** What else the method needs of a problem of clauses. */
    protected abstract Optional<String> refusal(Prefix prefix);

    /** Returns once the findings hold the value; or gives up, with a stop from the meter's run. */
    protected abstract void prove(ClauseProblem cnf, ClauseFindings findings, Meter meter, long bytes);

    @Override
    public final Optional<String> refusal(Problem problem, Goal goal) {
        Prefix prefix = new Prefix(problem, goal);
        return prefix.refusal().isPresent() ? prefix.refusal() : refusal(prefix);
    }

    @Override
    protected final void search(Run run, Rivals rivals) {
        Meter meter = new Meter(run);
        Encoding encoding = new Encoding(run.problem(), meter);
        ClauseFindings findings = new ClauseFindings(run, rivals, encoding.literals());
        ClauseProblem cnf = new Prefix(run.problem(), run.goal()).over(encoding);
        prove(cnf, findings, meter, run.budget().memory());
        meter.close();
        if (findings.onlyAdvises) {
            throw run.stop("gave up: it builds no policy for the decisions that follow an observation");
        }
    }
}
