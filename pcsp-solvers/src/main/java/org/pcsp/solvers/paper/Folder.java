package org.pcsp.solvers.paper;

import java.util.Arrays;
import org.pcsp.model.Policy;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.model.Problem;
import org.pcsp.solvers.Run;
import org.pcsp.solvers.kernel.Domains;

/** Folds the branches of a {@link Tree} into leaves that stand for their policies, if the budget asks for a policy. */
final class Folder {
    private final Run run;
    private final Problem problem;
    private final Tree tree;
    private final PolicyBuilder builder;
    private final boolean wanted;

    Folder(Run run, Tree tree) {
        this.run = run;
        this.tree = tree;
        problem = run.problem();
        builder = new PolicyBuilder(problem, run.goal());
        wanted = run.budget().wantsPolicy();
    }

    long bytes() {
        return wanted ? builder.bytes() : 0;
    }

    /** The policy that gives the variables their values in a box. */
    int decision(Domains box) {
        if (!wanted) {
            return PolicyBuilder.DONE;
        }
        if (bytes() + tree.bytes() > run.budget().memory()) {
            throw run.stop("memory");
        }
        int[] pairs = new int[2 * problem.variables().size()];
        for (int x = 0; 2 * x < pairs.length; x++) {
            pairs[2 * x] = x;
            pairs[2 * x + 1] = box.first(x);
        }
        return builder.decide(pairs);
    }

    /** Folds a node whose children are leaves. */
    void fold(int node) {
        if (wanted) {
            int inside = tree.children[node];
            int id = tree.labels[node];
            int[] byValue = new int[problem.unknowns().get(id).size()];
            for (int v = 0; v < byValue.length; v++) {
                boolean kept = (tree.values[inside * tree.stride + (v >>> 6)] & (1L << v)) != 0;
                byValue[v] = tree.labels[kept ? inside : inside + 1];
            }
            tree.labels[node] = builder.branch(id, byValue);
        }
        tree.freeChildren(node);
    }

    /** Folds the whole tree, with its open leaves as "not covered yet". */
    Policy policy(Probability success) {
        int[] stack = new int[16];
        for (int top = tree.children[Tree.ROOT] == Tree.LEAF ? -1 : 0; top >= 0; ) {
            int inside = tree.children[stack[top]];
            int child = tree.children[inside] == Tree.LEAF ? inside + 1 : inside;
            if (tree.children[child] == Tree.LEAF) {
                fold(stack[top--]);
            } else {
                if (++top == stack.length) {
                    stack = Arrays.copyOf(stack, 2 * top);
                }
                stack[top] = child;
            }
        }
        return builder.build(tree.labels[Tree.ROOT], success);
    }
}
