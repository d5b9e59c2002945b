package org.pcsp.solvers.paper;

import java.util.Arrays;
import org.pcsp.model.Problem;
import org.pcsp.solvers.kernel.Kernel;

/** Where a problem leaves assumption (F): the constraints that involve several parameters, and those parameters. */
final class Coupling {
    private static final int NONE = -1;
    private static final int SEVERAL = -2;

    final int[] constraints;
    final int[] parameters;

    /** By constraint: the id of its parameter, or {@link #NONE} or {@link #SEVERAL}. */
    private final int[] parameterOf;

    Coupling(Problem problem, Kernel kernel) {
        int variables = problem.variables().size();
        parameterOf = new int[kernel.constraints()];
        Arrays.fill(parameterOf, NONE);
        int[] found =
                new int[Math.max(kernel.constraints(), problem.parameters().size())];
        int count = 0;
        for (int c = 0; c < parameterOf.length; c++) {
            for (int id : kernel.scope(c)) {
                if (id >= variables) {
                    parameterOf[c] = parameterOf[c] == NONE ? id : SEVERAL;
                }
            }
            if (couples(c)) {
                found[count++] = c;
            }
        }
        constraints = Arrays.copyOf(found, count);
        count = 0;
        for (int id = variables; id < problem.unknowns().size(); id++) {
            for (int c : kernel.constraintsOn(id)) {
                if (couples(c)) {
                    found[count++] = id;
                    break;
                }
            }
        }
        parameters = Arrays.copyOf(found, count);
    }

    boolean couples(int constraint) {
        return parameterOf[constraint] == SEVERAL;
    }

    /** The id of a constraint's only parameter; negative if it has none, or several. */
    int parameterOf(int constraint) {
        return parameterOf[constraint];
    }
}
