package org.pcsp.solvers.sat;

import java.util.Arrays;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;

/**
 * Clause learning above a trail that the caller owns: a search never undoes the levels that it started on. Learned
 * clauses follow from the constraints alone, so they hold for every later call.
 */
public final class Sat extends Trail {
    private static final int RESTART_UNIT = 64;
    private static final IntList NO_WISHES = new IntList();

    private final Activity activity;
    private final boolean[] phases;
    private final boolean[] model;
    private final boolean[] seen;
    private final IntList learned = new IntList();
    private final IntList lesson = new IntList();
    private final IntList causes = new IntList();
    private int capacity = 4000;
    private boolean contradictory;

    /** The atom of an assumption that was already false, or 0. */
    private int refuted;

    /** A solver with no clause yet. */
    public Sat(int atoms, Meter meter) {
        super(atoms, meter);
        activity = new Activity(atoms);
        phases = new boolean[atoms];
        model = new boolean[atoms];
        model[0] = true;
        seen = new boolean[atoms];
    }

    /** Adds a clause over distinct atoms, on level 0. */
    public void add(int... clause) {
        meter.tick(4 + clause.length);
        causes.clear();
        for (int literal : clause) {
            if (isTrue(literal)) {
                return;
            }
            if (isOpen(literal)) {
                causes.add(literal);
            }
        }
        if (causes.size > 1) {
            attach(causes.toArray());
        } else if (causes.size == 1) {
            assign(causes.get(0), DECIDED);
        } else {
            contradictory = true;
        }
    }

    /** Opens one level in which all these literals hold, on a propagated trail. False on a conflict. */
    public boolean assume(int[] literals) {
        openLevel();
        refuted = 0;
        for (int literal : literals) {
            if (isOpen(literal)) {
                assign(literal, DECIDED);
            } else if (isFalse(literal)) {
                conflict.clear();
                conflict.add(literal);
                refuted = literal >> 1;
                return false;
            }
        }
        return propagate();
    }

    /** Straight after a failure: the assumed atoms that it rests on. */
    public int[] blame() {
        IntList culprits = new IntList();
        if (refuted > 0) {
            culprits.add(refuted);
        }
        lesson.clear();
        while (!conflict.isEmpty()) {
            int atom = conflict.pop() >> 1;
            if (!seen[atom] && levels[atom] > 0) {
                seen[atom] = true;
                lesson.add(atom);
                if (reasons[atom] == DECIDED) {
                    culprits.add(atom);
                } else {
                    explain(atom, conflict);
                }
            }
        }
        while (!lesson.isEmpty()) {
            seen[lesson.pop()] = false;
        }
        return culprits.toArray();
    }

    /** Whether a literal is true in the last solution. */
    public boolean inModel(int literal) {
        return model[literal >> 1] == ((literal & 1) == 0);
    }

    /** Changes the last solution, and the value that the next search tries first. */
    public void prefer(int literal) {
        model[literal >> 1] = (literal & 1) == 0;
        phases[literal >> 1] = (literal & 1) == 0;
    }

    @Override
    void released(int literal) {
        activity.restore(literal >> 1);
    }

    /**
     * Looks for values of these atoms that agree with the trail, and keeps them in the model. The search ends on the
     * level that it started on, perhaps with more literals implied there; after a failure, leave that level.
     */
    public boolean solve(IntList atoms) {
        return solve(atoms, NO_WISHES);
    }

    /** As {@link #solve(IntList)}; each wish, in order, comes true unless the earlier ones rule it out. */
    public boolean solve(IntList atoms, IntList wishes) {
        if (contradictory || !propagate()) {
            contradictory |= level() == 0;
            return false;
        }
        int base = level();
        activity.start(atoms);
        boolean solved = search(base, wishes);
        activity.finish(atoms);
        for (int at = 0; solved && at < atoms.size; at++) {
            int literal = 2 * atoms.get(at);
            prefer(isTrue(literal) ? literal : literal + 1);
        }
        meter.tick(2L * atoms.size);
        backtrack(base);
        contradictory |= !solved && base == 0;
        return solved;
    }

    private boolean search(int base, IntList wishes) {
        int wish = 0;
        long restarts = 1;
        long patience = RESTART_UNIT;
        while (true) {
            if (!propagate()) {
                if (!learn(base)) {
                    return false;
                }
                patience--;
                wish = 0;
            } else if (patience <= 0) {
                backtrack(base);
                patience = RESTART_UNIT * Long.lowestOneBit(++restarts);
                wish = 0;
            } else if (wish < wishes.size) {
                if (isOpen(wishes.get(wish))) {
                    decide(wishes.get(wish));
                }
                wish++;
            } else {
                int atom = activity.pop();
                while (atom >= 0 && !isOpen(2 * atom)) {
                    atom = activity.pop();
                }
                if (atom < 0) {
                    return true;
                }
                decide(phases[atom] ? 2 * atom : 2 * atom + 1);
            }
        }
    }

    /** Learns the conflict's first unique implication point, and asserts it. False if the base level is at fault. */
    private boolean learn(int base) {
        int top = 0;
        for (int at = 0; at < conflict.size; at++) {
            top = Math.max(top, levels[conflict.get(at) >> 1]);
        }
        if (top <= base) {
            return false;
        }
        for (int at = levelStarts.get(base); at < assigned; at++) {
            phases[trail[at] >> 1] = (trail[at] & 1) == 0;
        }
        backtrack(top);
        int point = resolve(top);
        int[] clause = shorten(point ^ 1);
        backtrack(Math.max(base, levels[clause[1] >> 1]));
        if (learned.size > capacity) {
            forget();
        }
        int reason = attach(clause);
        if (reason >= 0) {
            learned.add(reason);
        }
        assign(clause[0], reason);
        activity.decay();
        return true;
    }

    /** Leaves the literals of earlier levels in the lesson, marked as seen. */
    private int resolve(int top) {
        lesson.clear();
        IntList pending = conflict;
        int open = 0;
        int place = assigned;
        while (true) {
            meter.tick(2L * pending.size);
            for (int at = 0; at < pending.size; at++) {
                int atom = pending.get(at) >> 1;
                if (!seen[atom] && levels[atom] > 0) {
                    seen[atom] = true;
                    activity.bump(atom);
                    if (levels[atom] == top) {
                        open++;
                    } else {
                        lesson.add(pending.get(at));
                    }
                }
            }
            do {
                place--;
            } while (!seen[trail[place] >> 1]);
            seen[trail[place] >> 1] = false;
            if (--open == 0) {
                return trail[place];
            }
            pending = causes;
            causes.clear();
            explain(trail[place] >> 1, causes);
        }
    }

    /** The lesson without literals that its others imply, with the latest of them second. */
    private int[] shorten(int asserted) {
        int[] clause = new int[lesson.size + 2];
        clause[0] = asserted;
        clause[1] = Literals.FALSE;
        int size = 1;
        for (int at = 0; at < lesson.size; at++) {
            int literal = lesson.get(at);
            if (!isRedundant(literal >> 1)) {
                clause[size] = literal;
                if (levels[literal >> 1] > levels[clause[1] >> 1]) {
                    clause[size] = clause[1];
                    clause[1] = literal;
                }
                size++;
            }
        }
        for (int at = 0; at < lesson.size; at++) {
            seen[lesson.get(at) >> 1] = false;
        }
        return Arrays.copyOf(clause, Math.max(2, size));
    }

    private boolean isRedundant(int atom) {
        if (reasons[atom] == DECIDED) {
            return false;
        }
        causes.clear();
        explain(atom, causes);
        meter.tick(causes.size);
        for (int at = 0; at < causes.size; at++) {
            int cause = causes.get(at) >> 1;
            if (!seen[cause] && levels[cause] > 0) {
                return false;
            }
        }
        return true;
    }

    /** Drops the longer half of the learned clauses, but for the newest and those that are reasons now. */
    private void forget() {
        int[] lengths = new int[learned.size];
        Arrays.setAll(lengths, at -> clauses[learned.get(at)].length);
        Arrays.sort(lengths);
        IntList doomed = new IntList();
        int kept = 0;
        for (int at = 0; at < lengths.length; at++) {
            int number = learned.get(at);
            int[] clause = clauses[number];
            boolean locked = isTrue(clause[0]) && reasons[clause[0] >> 1] == number;
            if (locked || clause.length < lengths[lengths.length / 2] || at > lengths.length * 0.9) {
                learned.items[kept++] = number;
            } else {
                doomed.add(number);
            }
        }
        learned.size = kept;
        detach(doomed);
        capacity = Math.max(Math.min(capacity + 300, 50_000), kept + 1000);
    }
}
