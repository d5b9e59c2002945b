package org.pcsp.bench.study;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import org.pcsp.model.Decision;
import org.pcsp.model.InputException;
import org.pcsp.model.Probability;
import org.pcsp.model.Problem;

/** The peers whose input and output we know. */
enum Preset {
    TOULBAR2("toulbar2", "toulbar2 {problem} -s", "wcsp", "version : (\\S+)") {
        /** Costs are rounded logarithms, so the value is worked out again from the decision. */
        @Override
        Optional<Claim> read(String output, Problem problem, Path input) {
            if (Claim.last("^No solution", output).isPresent()) {
                return Optional.of(Claim.proof(Probability.ZERO, 0));
            }
            return Claim.last("^New solution:.*\\R([ \\d]*)\\R", output).map(match -> {
                Probability value = problem.success(decision(match, problem));
                return Claim.last("^Optimum:", output).isPresent()
                        ? Claim.proof(value, (problem.parameters().size() + 1) * COST_STEP)
                        : new Claim("stopped", value, Probability.ONE, 0, -1);
            });
        }
    },
    /** Without clause learning, with which some values are wrong in the fourth digit. */
    SHARPSSAT("SharpSSAT", "SharpSSAT -s -p -noCL -cs {cache} {problem}", "sdimacs", "") {
        /** It prints seven digits, and reads each probability in single precision. */
        @Override
        Optional<Claim> read(String output, Problem problem, Path input) {
            double tolerance = 1e-6;
            for (String line : Children.lines(input)) {
                if (line.startsWith("r ")) {
                    String[] words = line.strip().split("\\s+", -1);
                    double p = Double.parseDouble(words[1]);
                    if (p > 0 && p < 1) {
                        double error = Math.abs((float) p - p) / Math.min(p, 1 - p) + Math.ulp(1f);
                        tolerance += (words.length - 3) * error;
                    }
                }
            }
            return Claim.ofPattern("^# satisfying probability = (\\S+)", output, tolerance);
        }
    },
    GPMC("gpmc", "gpmc -mode=3 -cs={cache} {problem}", "cnf", "gpmc-(\\S+)") {
        @Override
        Optional<Claim> read(String output, Problem problem, Path input) {
            return Claim.ofPattern("^c s exact \\S+ \\S+ \\(?([0-9.]+(?:e[-+]?\\d+)?)", output, 1e-9);
        }
    };

    /** One unit of cost in a {@code .wcsp} file, as a natural logarithm. */
    private static final double COST_STEP = 1e-8;

    private final String label;
    private final String command;
    private final String input;
    private final String version;

    Preset(String label, String command, String input, String version) {
        this.label = label;
        this.command = command;
        this.input = input;
        this.version = version;
    }

    static Optional<Preset> named(String name) {
        return Arrays.stream(values())
                .filter(preset -> preset.label.equalsIgnoreCase(name))
                .findFirst();
    }

    static List<String> names() {
        return Arrays.stream(values()).map(preset -> preset.label).toList();
    }

    List<String> command() {
        return List.of(command.split(" ", -1));
    }

    Entrant entrant(String name, List<String> words) {
        return new Entrant(name, "", label, words, input, "", version, 0);
    }

    abstract Optional<Claim> read(String output, Problem problem, Path input);

    private static Decision decision(MatchResult solution, Problem problem) {
        int[] positions = Arrays.stream(solution.group(1).split(" ", -1))
                .filter(word -> !word.isEmpty())
                .limit(problem.variables().size())
                .mapToInt(Integer::parseInt)
                .toArray();
        if (positions.length < problem.variables().size()) {
            throw new InputException("the solution has too few values");
        }
        return Decision.ofPositions(problem, positions);
    }
}
