package org.pcsp.solvers.boxes;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.solvers.tables.PartPolicy;
import org.pcsp.solvers.tables.Relation;
import org.pcsp.solvers.tables.TableNetwork;

/**
 * Settles every world of a small box in one search over decisions. Each node carries the worlds that its partial
 * decision allows and that no decision has covered yet, 64 to a word, and acts on them as on a table constraint: a
 * branch ends when none is left, and a parameter's value that none of them has is removed.
 */
final class Block {

    private final TableNetwork network;
    private final WordDomains domains;
    private final BlockLayout layout;
    private final Exclusions exclusions;
    private final @Nullable BlockPolicy policy;
    private final @Nullable DecisionPool pool;
    private final boolean promise;
    private final long[] box;

    /** Whether a variable is in a relation with several free parameters, which a box cannot stand for. */
    private final boolean[] coupled;
    /** For a coupled variable and each value, the worlds allowed by the relations in which it is the only free one. */
    private final long[][] allowedBy;

    private final int[] visited;
    private int visit;
    private long[] covered = new long[1];

    /** A stack of lists of worlds; the node's own list is [from, to). */
    private int[] listWords = new int[4];

    private long[] listBits = new long[4];
    private int from;
    private int to;
    private final int[] chosen;
    private final long[] tried;
    private final int[] marks;
    private final int[] starts;

    Block(
            TableNetwork network,
            WordDomains domains,
            @Nullable PartPolicy diagram,
            @Nullable DecisionPool pool,
            boolean promise) {
        this.promise = promise;
        this.pool = pool;
        this.network = network;
        this.domains = domains;
        layout = new BlockLayout(network);
        exclusions = new Exclusions(network, layout);
        policy = diagram == null ? null : new BlockPolicy(network, layout, diagram);
        box = new long[network.count()];
        int variables = network.variables;
        coupled = new boolean[variables];
        allowedBy = new long[variables][0];
        visited = new int[variables];
        chosen = new int[variables];
        tried = new long[variables];
        marks = new int[variables];
        starts = new int[variables];
    }

    /** Takes the present domains as the box, if they can be laid out. */
    boolean arrange() {
        System.arraycopy(domains.words, 0, box, 0, box.length);
        return layout.arrange(box);
    }

    /** The probability of the good worlds, given the box. It leaves the domains to be undone. */
    double solve() {
        prepare();
        int depth = 0;
        boolean alive = settle(0, domains.mark());
        while (alive || depth > 0) {
            if (alive) {
                int variable = domains.select(network.variables);
                if (variable < 0) {
                    cover();
                    alive = false;
                    continue;
                }
                chosen[depth] = variable;
                tried[depth] = promise ? domains.promising(variable) : Long.lowestOneBit(domains.words[variable]);
                marks[depth] = domains.mark();
                starts[depth] = from;
                alive = domains.keep(variable, tried[depth]) && settle(to, marks[depth]);
                if (!alive) {
                    domains.blame(variable);
                }
                depth++;
            } else {
                domains.undo(marks[--depth]);
                to = from;
                from = starts[depth];
                alive = domains.keep(chosen[depth], ~tried[depth]) && settle(from, marks[depth]);
            }
        }
        return layout.weigh(covered);
    }

    /** The policy for the box that was just solved. */
    int policy() {
        return policy == null ? PolicyBuilder.OPEN : policy.build(box);
    }

    private void prepare() {
        int words = layout.words;
        if (covered.length < words) {
            covered = new long[words];
        }
        Arrays.fill(covered, 0, words, 0);
        Arrays.fill(coupled, false);
        exclusions.clear();
        for (Relation relation : network.relations) {
            if (free(relation, box, false) > 1) {
                for (int unknown : relation.scope) {
                    if (unknown < network.variables && Long.bitCount(box[unknown]) > 1) {
                        coupled[unknown] = true;
                    }
                }
                if (free(relation, box, true) == 0) {
                    exclusions.add(relation, box, box);
                }
            }
        }
        from = 0;
        to = words;
        reserve(words);
        for (int word = 0; word < words; word++) {
            listWords[word] = word;
            listBits[word] = Relation.all(layout.bits) & exclusions.allowed(layout.codes[word]);
        }
        domains.meter.tick(network.relations.length + words);
        for (int variable = 0; variable < network.variables; variable++) {
            if (coupled[variable]) {
                tabulate(variable);
                lookAhead(variable);
            }
        }
        if (policy != null) {
            policy.clear();
        }
        if (pool != null) {
            domains.meter.tick(Prefill.cover(pool, box, layout, policy, covered));
        }
    }

    /** How many of a relation's variables, or else parameters, have several values. */
    private int free(Relation relation, long[] words, boolean variables) {
        int count = 0;
        for (int unknown : relation.scope) {
            count += (unknown < network.variables) == variables && Long.bitCount(words[unknown]) > 1 ? 1 : 0;
        }
        return count;
    }

    private void tabulate(int variable) {
        int words = layout.words;
        if (allowedBy[variable].length < words * network.size(variable)) {
            allowedBy[variable] = new long[words * network.size(variable)];
        }
        long[] table = allowedBy[variable];
        for (long rest = box[variable]; rest != 0; rest &= rest - 1) {
            exclusions.clear();
            domains.words[variable] = rest & -rest;
            for (Relation relation : network.relationsOf[variable]) {
                if (free(relation, box, true) == 1) {
                    exclusions.add(relation, domains.words, box);
                }
            }
            domains.words[variable] = box[variable];
            int base = Long.numberOfTrailingZeros(rest) * words;
            for (int word = 0; word < words; word++) {
                table[base + word] = exclusions.allowed(layout.codes[word]);
            }
            domains.meter.tick(1 + words * exclusions.count() / 16);
        }
    }

    /** Propagates between the domains and the node's list, which moves to {@code target}, until neither changes. */
    private boolean settle(int target, int mark) {
        if (!domains.propagate()) {
            from = target;
            return false;
        }
        reserve(target + to - from);
        int seen = mark;
        boolean stale = filter(target);
        while (to > from) {
            visit++;
            for (; seen < domains.mark(); seen++) {
                int unknown = domains.changed(seen);
                if (unknown < network.variables && coupled[unknown] && visited[unknown] != visit) {
                    visited[unknown] = visit;
                    lookAhead(unknown);
                    applyWider(unknown);
                    stale = true;
                }
            }
            if (!stale) {
                return true;
            }
            if (!domains.propagate()) {
                return false;
            }
            stale = filter(from);
        }
        return false;
    }

    /** Keeps the uncovered worlds within the domains, and the values that they have. Tells whether a domain changed. */
    private boolean filter(int target) {
        long lostCodes = 0;
        long lostBits = 0;
        for (int f = 0; f < layout.freeCount; f++) {
            int parameter = layout.free[f];
            long lost = layout.marks(parameter, box[parameter] & ~domains.words[parameter]);
            lostBits |= f < layout.innerCount ? lost : 0;
            lostCodes |= f < layout.innerCount ? 0 : lost;
        }
        long[] codes = layout.codes;
        long seenCodes = 0;
        long seenBits = 0;
        int kept = target;
        // Branch-free, since whether a word stays cannot be predicted.
        for (int at = from, end = to; at < end; at++) {
            int word = listWords[at];
            long code = codes[word];
            long lost = code & lostCodes;
            long bits = listBits[at] & ~(covered[word] | lostBits | (lost | -lost) >> 63);
            long any = (bits | -bits) >> 63;
            listWords[kept] = word;
            listBits[kept] = bits;
            kept -= (int) any;
            seenCodes |= code & any;
            seenBits |= bits;
        }
        domains.meter.tick(1 + (to - from) / 4);
        from = target;
        to = kept;
        return to > from && narrow(seenCodes, seenBits);
    }

    private boolean narrow(long seenCodes, long seenBits) {
        int mark = domains.mark();
        for (int f = 0; f < layout.freeCount; f++) {
            int parameter = layout.free[f];
            long seen = f < layout.innerCount ? seenBits : seenCodes;
            for (long rest = domains.words[parameter]; rest != 0; rest &= rest - 1) {
                if ((layout.marks[parameter][Long.numberOfTrailingZeros(rest)] & seen) == 0) {
                    domains.keep(parameter, ~(rest & -rest));
                }
            }
        }
        return domains.mark() > mark;
    }

    /** Drops the worlds in which a variable has no value left. */
    private void lookAhead(int variable) {
        long[] table = allowedBy[variable];
        long values = domains.words[variable];
        int words = layout.words;
        for (int at = from; at < to; at++) {
            long allowed = 0;
            for (long rest = values; rest != 0; rest &= rest - 1) {
                allowed |= table[Long.numberOfTrailingZeros(rest) * words + listWords[at]];
            }
            listBits[at] &= allowed;
        }
        domains.meter.tick(1 + (to - from) / 4);
    }

    /** Applies the coupling relations that had several free variables and now have none. */
    private void applyWider(int variable) {
        if (Long.bitCount(domains.words[variable]) > 1) {
            return;
        }
        exclusions.clear();
        for (Relation relation : network.relationsOf[variable]) {
            if (relation.last > 2
                    && free(relation, domains.words, true) == 0
                    && free(relation, box, true) > 1
                    && free(relation, domains.words, false) > 1) {
                exclusions.add(relation, domains.words, box);
            }
        }
        if (exclusions.count() > 0) {
            for (int at = from; at < to; at++) {
                listBits[at] &= exclusions.allowed(layout.codes[listWords[at]]);
            }
            domains.meter.tick(1 + (to - from) * exclusions.count() / 16);
        }
    }

    private void cover() {
        for (int at = from; at < to; at++) {
            covered[listWords[at]] |= listBits[at];
        }
        int node = policy == null ? PolicyBuilder.OPEN : policy.add(domains.words, listWords, listBits, from, to);
        if (pool != null) {
            pool.add(domains.words, node);
        }
    }

    private void reserve(int size) {
        if (size > listWords.length) {
            listWords = Arrays.copyOf(listWords, 2 * size);
            listBits = Arrays.copyOf(listBits, 2 * size);
        }
    }
}
