package org.pcsp.model.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcsp.model.Dinner;
import org.pcsp.model.Goal;
import org.pcsp.model.InputException;
import org.pcsp.model.Policy;
import org.pcsp.model.PolicyBuilder;
import org.pcsp.model.Probability;
import org.pcsp.model.Problem;
import org.pcsp.model.RandomPolicy;
import org.pcsp.model.Verification;

class PolicyFilesTest {
    private static final Path SAMPLE = Path.of("src/test/resources/policies/dinner.pcsp-policy-1.json");

    @TempDir
    Path folder;

    @Test
    void theSampleOpensAndIsWhatWeWrite() {
        Policy policy = PolicyFiles.read(SAMPLE);
        assertThat(Verification.of(Dinner.problem(), policy)).hasToString("valid, 0.55");
        assertThat(policy.next(Map.of("pantagruel", "absent")).decisions())
                .isEqualTo(Map.of("wine", "red", "meal", "turkey"));
        PolicyFiles.write(Dinner.policy(), folder.resolve("dinner.json"));
        assertThat(folder.resolve("dinner.json")).hasSameTextualContentAs(SAMPLE);
    }

    @Test
    void policiesSurviveARoundTrip() {
        for (long seed = 0; seed < 40; seed++) {
            Policy policy = new RandomPolicy(seed).policy();
            Path file = folder.resolve(seed % 2 == 0 ? "policy.json" : "policy.json.gz");
            PolicyFiles.write(policy, file);
            Policy read = PolicyFiles.read(file);
            assertThat(PolicyFiles.toDot(read)).isEqualTo(PolicyFiles.toDot(policy));
            assertThat(Verification.of(policy.problem(), read).fault()).isEmpty();
        }
    }

    @Test
    void uncertainConstraintsAndTinyProbabilitiesAreKept() {
        Problem problem = Problem.builder()
                .variable("x", 1, "2")
                .forbidden(List.of("x"), List.of(List.of("*")))
                .withProbability("1/3")
                .build();
        PolicyBuilder builder = new PolicyBuilder(problem, Goal.CONDITIONAL);
        int root = builder.branch(1, PolicyBuilder.BAD, builder.decide(0, 1));
        PolicyFiles.write(builder.build(root, Probability.of(1, -1500)), folder.resolve("p"));
        Policy read = PolicyFiles.read(folder.resolve("p"));
        assertThat(read.success()).hasToString("2.85106096489671e-452");
        assertThat(read.next(Map.of("c1", "lifted")).decisions()).isEqualTo(Map.of("x", "2"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        pcsp-policy/1        | pcsp-policy/2      | needs a newer pcsp
        pcsp-policy/1        | pcsp/1             | not 'pcsp-policy/1'
        "goal"               | "gaol"             | did you mean 'goal'?
        "conditional"        | "best"             | line 3, column 11: unknown goal
        "0.55"               | 1.5                | not between 0 and 1
        "root": 6,           | ``                 | the key 'root' is missing
        "root": 6            | "root": 7          | the last node is 6
        ["bad"]              | ["open"]           | node 1 must be ["bad"]
        ["branch",3,1,3]     | ["done"]           | unknown kind of node 'done'
        ["branch",3,1,3]     | ["branch"]         | node 4: it is empty
        ["branch",3,1,3]     | ["branch",3,1,4]   | node 4: its child 4 does not come before it
        ["branch",3,1,3]     | ["branch",3,1,-1]  | -1 is not the number of
        ["branch",3,1,3]     | ["branch",5,1,3]   | node 4: there is no unknown 5
        ["branch",3,1,3]     | ["branch",3,1]     | each value of 'gargantua', and has 1
        ["decide",0,0,1,2]   | ["decide",0,0,1]   | node 3: its last variable has no value
        ["decide",0,0,1,2]   | ["decide",2,0]     | node 3: there is no variable 2
        ["decide",0,0,1,2]   | ["decide",1,3]     | 'meal' has no value at position 3
        [0.9, 0.1]           | [0.9, 0.2]         | sum to 1.1
        ["branch",4,4,5]     | ["branch",4,4,5}   | not valid JSON
        "constraints": []    | "constraints": [{"scope": ["wine"], "allowed": []}] | has no constraints
        """)
    void damageIsNamed(String good, String bad, String message) throws IOException {
        refuses(Files.readString(SAMPLE).replace(good, bad), message);
    }

    @Test
    void aRunCannotBeExponentiallyLong() throws IOException {
        StringBuilder nodes = new StringBuilder("[\"branch\",4,4,5]");
        for (int node = 6; node < 80; node++) {
            nodes.append(",[\"sequence\"," + node + "," + node + "]");
        }
        refuses(Files.readString(SAMPLE).replace("[\"branch\",4,4,5]", nodes), "over and over");
    }

    private void refuses(String text, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("damaged.json"), text);
        assertThatThrownBy(() -> PolicyFiles.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("damaged.json: ", message);
    }
}
