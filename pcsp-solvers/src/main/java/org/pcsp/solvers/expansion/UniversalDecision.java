package org.pcsp.solvers.expansion;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.pcsp.solvers.sat.ClauseFindings;
import org.pcsp.solvers.sat.ClauseProblem;
import org.pcsp.solvers.sat.Sat;
import org.pcsp.solvers.sat.circuit.Wiring;
import org.pcsp.solvers.support.IntList;
import org.pcsp.solvers.support.Meter;

/**
 * Looks for a universal decision, one that wins in every world that can be won, when worlds are few. It plays its
 * candidate in each world, the most probable first, and the first that it should not have lost constrains the next.
 */
final class UniversalDecision {

    private final ClauseProblem cnf;
    private final ClauseFindings findings;
    private final Meter meter;
    private final Wiring wiring;
    private final int[] first;
    private final int[] parameters;
    private final int[] last;
    private final Sat judge;
    private final GateSimulation simulation;

    /** Each world's number in the low half, in falling order of probability. */
    private final long[] worlds;

    private final BitSet hopeless = new BitSet();

    UniversalDecision(ClauseProblem cnf, ClauseFindings findings, Meter meter) {
        this.cnf = cnf;
        this.findings = findings;
        this.meter = meter;
        wiring = new Wiring(cnf, meter);
        first = cnf.used(ClauseProblem.Role.FIRST);
        parameters = cnf.used(ClauseProblem.Role.CHANCE);
        last = cnf.used(ClauseProblem.Role.LAST);
        simulation = new GateSimulation(wiring, meter);
        judge = new Sat(cnf.atoms(), meter);
        for (int[] clause : cnf.clauses()) {
            judge.add(clause);
        }
        worlds = new long[1 << parameters.length];
        for (int number = 0; number < worlds.length; number++) {
            worlds[number] = -(Double.doubleToLongBits(probability(world(number))) >>> 32) << 32 | number;
            meter.tick(2L * parameters.length);
        }
        Arrays.sort(worlds);
    }

    /** True once the value is proved; false if there is no universal decision, or no memory to find it. */
    boolean solve(long bytes) {
        if (!judge.solve(new IntList())) {
            findings.atMost(0);
            return true;
        }
        CircuitCopies expansion = new CircuitCopies(cnf, wiring, first, meter);
        Optional<boolean[]> candidate = expansion.solve(new boolean[cnf.atoms()]);
        while (candidate.isPresent()) {
            boolean[] decision = candidate.get();
            int missed = play(decision, false);
            if (missed < 0) {
                return true;
            }
            expansion.require(world(missed));
            candidate = expansion.bytes() > bytes ? Optional.empty() : expansion.solve(decision);
            if (candidate.isEmpty()) {
                play(decision, true);
            }
        }
        return false;
    }

    /** The number of a world that the decision loses and another wins; -1 if there is none, or it played to the end. */
    private int play(boolean[] decision, boolean toTheEnd) {
        int[] literals = new int[first.length];
        Arrays.setAll(literals, at -> 2 * first[at] + (decision[first[at]] ? 0 : 1));
        boolean sound = judge.assume(literals);
        double won = 0;
        int missed = -1;
        long plainlyWon = 0;
        for (int at = 0; at < worlds.length && missed < 0; at++) {
            if (at % Long.SIZE == 0) {
                plainlyWon = simulate(decision, at);
            }
            int number = (int) worlds[at];
            int[] world = world(number);
            if (probability(world) == 0 || hopeless.get(number)) {
                continue;
            }
            if ((plainlyWon >>> at % Long.SIZE & 1) == 1 || (sound && wins(world))) {
                won += probability(world);
            } else if (!toTheEnd && canBeWon(world, decision)) {
                missed = number;
            } else if (!toTheEnd) {
                hopeless.set(number);
            }
        }
        judge.backtrack(0);
        if (missed < 0) {
            findings.reached(won, decision);
        }
        if (missed < 0 && !toTheEnd) {
            findings.atMost(won);
        }
        return missed;
    }

    /** Of the 64 worlds from a place in their order, those that the decision wins with no free input true. */
    private long simulate(boolean[] decision, int from) {
        for (int atom : first) {
            simulation.set(atom, decision[atom] ? -1 : 0);
        }
        for (int bit = 0; bit < parameters.length; bit++) {
            long holds = 0;
            for (int at = from; at < Math.min(worlds.length, from + Long.SIZE); at++) {
                holds |= (~worlds[at] >> bit & 1) << (at - from);
            }
            simulation.set(parameters[bit], holds);
        }
        meter.tick(32L * parameters.length);
        return simulation.run();
    }

    private boolean wins(int[] world) {
        boolean wins = judge.assume(world);
        if (wins) {
            IntList open = new IntList();
            for (int atom : last) {
                if (judge.isOpen(2 * atom)) {
                    open.add(atom);
                }
            }
            meter.tick(last.length / 4);
            wins = judge.solve(open);
        }
        judge.backtrack(1);
        return wins;
    }

    private boolean canBeWon(int[] world, boolean[] guess) {
        CircuitCopies alone = new CircuitCopies(cnf, wiring, first, meter);
        alone.require(world);
        return alone.solve(guess).isPresent();
    }

    private int[] world(int number) {
        int[] literals = new int[parameters.length];
        Arrays.setAll(literals, at -> 2 * parameters[at] + (number >> at & 1));
        return literals;
    }

    private double probability(int[] world) {
        double product = 1;
        for (int literal : world) {
            product *= cnf.probability(literal);
        }
        return product;
    }
}
