package org.pcsp.solvers;

import java.util.List;
import org.pcsp.model.Domain;
import org.pcsp.model.Problem;
import org.pcsp.model.ProblemBuilder;

/** Problems whose values are known without a solver. */
public final class Examples {
    private Examples() {}

    /** The paper's dinner: P_SPD is 0.5, by (red, turkey), and P_Cons is 0.55. */
    public static Problem dinner() {
        Domain guest = Domain.of("comes", "absent");
        return Problem.builder()
                .name("dinner")
                .variable("wine", "white", "red")
                .variable("meal", "turkey", "beef", "fish")
                .parameter("grandgousier", guest, 0.6, 0.4)
                .parameter("gargantua", guest, 0.9, 0.1)
                .parameter("pantagruel", guest, 0.5, 0.5)
                .forbidden(List.of("wine", "meal"), List.of(List.of("white", "beef"), List.of("red", "fish")))
                .forbidden(List.of("grandgousier", "meal"), List.of(List.of("comes", "beef")))
                .forbidden(List.of("gargantua", "wine"), List.of(List.of("comes", "white")))
                .allowed(List.of("pantagruel", "meal"), List.of(List.of("comes", "fish"), List.of("absent", "*")))
                .build();
    }

    /** Each variable has one value that works, and only where its own parameter agrees: both values are 0.3^n. */
    public static Problem needle(int n) {
        ProblemBuilder builder = Problem.builder().name("needle");
        for (int i = 0; i < n; i++) {
            builder.variable("x" + i, 0, 1)
                    .parameter("p" + i, Domain.of(0, 1), 0.7, 0.3)
                    .allowed(List.of("x" + i, "p" + i), List.of(List.of(1, 1)));
        }
        return builder.build();
    }
}
