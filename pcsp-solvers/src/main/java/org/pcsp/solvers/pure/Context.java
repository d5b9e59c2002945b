package org.pcsp.solvers.pure;

import java.util.List;
import java.util.Set;
import org.pcsp.model.Variable;
import org.pcsp.solvers.Run;

/** What the parts of one search share. */
final class Context {
    /** In all parts together, a decision better by less than this many nats counts as a tie. */
    private static final double TIE = 1e-10;

    final Run run;
    final Ledger ledger;

    /** The sizes of the domains, by the problem's indices. */
    final int[] sizes;

    private final Set<Technique> techniques;
    private final int parts;
    private final long terms;

    Context(Run run, Ledger ledger, Set<Technique> techniques, List<Component> components) {
        this.run = run;
        this.ledger = ledger;
        this.techniques = techniques;
        parts = components.size();
        long count = 1;
        for (Component component : components) {
            count += component.terms.size();
        }
        terms = count;
        sizes = new int[run.problem().variables().size()];
        for (Variable variable : run.problem().variables()) {
            sizes[variable.index()] = variable.size();
        }
    }

    boolean uses(Technique technique) {
        return techniques.contains(technique);
    }

    /** One part's share of the tolerance for ties, in nats. */
    double tie() {
        return TIE / parts;
    }

    /** A component's share of the memory budget, in bytes. */
    long memory(Component component) {
        return (long) ((double) run.budget().memory() * (component.terms.size() + 1) / (double) terms);
    }
}
