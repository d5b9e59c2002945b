import java.util.Optional;
import java.util.Random;
import org.pcsp.model.*;
import org.pcsp.solvers.*;

public final class Example {
    /** Adds decomposition:pick=dense, which prefers environments whose worlds are likely. */
    public static final class Dense implements Pick {
        public String name() { return "dense"; }
        public double priority(Candidate e) { return e.logProbability() - e.logWorlds(); }
    }

    /** Adds the solver guess, which tries random decisions and so proves only a lower bound. */
    public static final class Guess implements Solver {
        public String name() { return "guess"; }
        public Optional<String> refusal(Problem problem, Goal goal) {
            return goal == Goal.PURE ? Optional.empty() : Optional.of("it takes only the pure goal");
        }
        public Outcome solve(Problem problem, Goal goal, Budget budget, Listener listener) {
            Random random = new Random(budget.seed());
            return Run.of(this, problem, goal, budget, listener, run -> {
                for (int tries = 0; tries < 1000; tries++) {
                    run.work(1);
                    int[] values = problem.variables().stream().mapToInt(x -> random.nextInt(x.size())).toArray();
                    Decision decision = Decision.ofPositions(problem, values);
                    run.offer(decision, problem.success(decision));
                }
                throw run.stop("no more tries");
            });
        }
    }
}
