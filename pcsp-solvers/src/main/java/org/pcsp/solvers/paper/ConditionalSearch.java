package org.pcsp.solvers.paper;

import org.pcsp.model.Probability;
import org.pcsp.solvers.Pick;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.kernel.Domains;

/**
 * Algorithm 3, computing an optimal conditional decision. The lists Decisions and Bad are the closed leaves of the
 * tree that holds {@link Env}, which makes that tree the policy.
 */
final class ConditionalSearch {
    /** Line 1: a solver for ⟨Λ ∪ X, W × D, C ∪ E⟩. */
    interface Inner {
        /** Looks for a decision d that covers a world of E, and says whether there is one. */
        boolean solve(Domains environment);

        /** The last d in the variables' domains, and the worlds WC that it covers in the parameters'. */
        Domains covered();
    }

    final Env env;
    /** A lower bound of P_Cons. */
    final Scaled pGood = new Scaled();
    /** A lower bound of 1 - P_Cons. */
    final Scaled pBad = new Scaled();

    private final Run run;
    private final Inner inner;
    private final Dec dec;

    ConditionalSearch(Run run, Pick pick, Inner inner) {
        this.run = run;
        this.inner = inner;
        env = new Env(run, pick);
        dec = new Dec(run.problem(), env);
    }

    static ConditionalSearch of(Run run, Pick pick, Solutions.Rule rule) {
        return new ConditionalSearch(run, pick, new Solutions(run, rule));
    }

    void search() {
        run.policy(() -> env.policy(run.lower()));
        try {
            while (!env.isEmpty()) {
                step();
            }
        } finally {
            run.raiseLower(pGood.toProbability());
        }
    }

    void step() {
        Domains e = env.pick();
        if (!inner.solve(e)) {
            pBad.add(env.probability());
            env.moveToBad();
        } else {
            Domains wc = inner.covered();
            env.addDecision(wc);
            dec.by(wc);
            for (boolean more = env.firstThatMeets(wc); more; more = env.nextThatMeets(wc)) {
                pGood.add(dec.decompose());
            }
        }
        report();
    }

    /** The upper bound 1 - p_bad would cancel when P_Cons is tiny, so it is taken as p_good + Pr(Env). */
    private void report() {
        if (env.isEmpty() && pBad.isZero()) {
            pGood.set(1, 0);
        }
        Probability good = pGood.toProbability();
        run.raiseLower(good);
        if (!pBad.isZero()) {
            run.lowerUpper(good.plus(env.total().toProbability()));
        }
    }
}
