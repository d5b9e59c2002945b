package org.pcsp.solvers.wcsp.node;

import java.util.HashMap;
import java.util.Map;
import org.pcsp.model.Constraint;
import org.pcsp.model.Expression;
import org.pcsp.model.Expression.Call;
import org.pcsp.model.Expression.Operator;
import org.pcsp.model.Formula;
import org.pcsp.model.Problem;

/** How much each unknown of a constraint matters, going by its coefficients: a knapsack's heavy items come first. */
final class Coefficients {
    private Coefficients() {}

    /** A share for each of the unknowns with these ids. The shares have a mean of 1. */
    static double[] of(Constraint constraint, int[] ids, Problem problem) {
        Map<String, Double> byName = new HashMap<>();
        if (ids.length > 2 && constraint instanceof Formula formula) {
            collect(formula.expression(), 1, byName);
        }
        double[] shares = new double[ids.length];
        double sum = 0;
        for (int i = 0; i < ids.length; i++) {
            shares[i] = byName.getOrDefault(problem.unknowns().get(ids[i]).name(), 1.0);
            sum += shares[i];
        }
        for (int i = 0; i < ids.length; i++) {
            shares[i] *= ids.length / sum;
        }
        return shares;
    }

    private static void collect(Expression expression, double factor, Map<String, Double> greatest) {
        if (expression instanceof Expression.Name name) {
            greatest.put(name.name(), Math.max(factor, greatest.getOrDefault(name.name(), 1.0)));
        } else if (expression instanceof Call call) {
            double inner = factor;
            for (Expression operand : call.operands()) {
                if (call.operator() == Operator.MULTIPLY && operand instanceof Expression.Constant constant) {
                    inner = Math.min(0x1p63, inner * Math.abs((double) constant.value()));
                }
            }
            for (Expression operand : call.operands()) {
                collect(operand, inner, greatest);
            }
        }
    }
}
