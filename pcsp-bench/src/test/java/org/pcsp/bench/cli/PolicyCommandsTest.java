package org.pcsp.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pcsp.model.Goal;
import org.pcsp.model.io.PolicyFiles;
import org.pcsp.model.io.ProblemFiles;
import org.pcsp.solvers.Budget;
import org.pcsp.solvers.Listener;
import org.pcsp.solvers.Solvers;

class PolicyCommandsTest {
    private static final Path POLICY =
            Pcsp.ROOT.resolve("pcsp-model/src/test/resources/policies/dinner.pcsp-policy-1.json");

    @TempDir
    Path folder;

    @Test
    void decideGivesEachVerdict() throws IOException {
        assertThat(decide(POLICY, "grandgousier=comes", "gargantua=absent", "pantagruel=comes"))
                .isEqualTo("wine=white\nmeal=fish\n");
        assertThat(decide(POLICY, "gargantua=comes", "pantagruel=comes")).isEqualTo("no decision exists\n");
        assertThat(decide(POLICY, "pantagruel=comes")).isEqualTo("waiting for gargantua\n");
        assertThat(decide(edited("3,1,3]", "3,2,3]"), "gargantua=comes", "pantagruel=comes"))
                .isEqualTo("not covered yet\n");
        assertThat(decide(edited("[0.5, 0.5]", "[1, 0]"), "pantagruel=absent")).startsWith("impossible");
        assertThat(decide(POLICY, "pantagruel=absent", "--json")).isEqualTo("""
            {"verdict":"decided","decision":{"wine":"red","meal":"turkey"},"awaited":[]}
            """);
        assertThat(decide(edited("pantagruel", "p=g"), "p=g=absent")).startsWith("wine=red");
    }

    @Test
    void aStagedPolicyIsFollowedStepByStep() {
        Path picnic = Pcsp.ROOT.resolve("examples/picnic.json");
        Path policy = solved(picnic, Goal.STAGED);
        assertThat(decide(policy)).isEqualTo("cakes=3\nwaiting for forecast\n");
        assertThat(decide(policy, "forecast=wet")).isEqualTo("cakes=3\nplace=hall\n");
        assertThat(Pcsp.run("verify", picnic, policy).out()).contains("valid staged policy", "may fail");
    }

    @Test
    void decideNamesWhatIsWrong() {
        refuses("did you mean 'pantagruel'?", "decide", POLICY, "pantagrual=comes");
        refuses("'late' is not a value of pantagruel", "decide", POLICY, "pantagruel=late");
        refuses("is a variable", "decide", POLICY, "wine=red");
        refuses("given twice", "decide", POLICY, "pantagruel=comes", "pantagruel=absent");
        refuses("needs --worlds", "decide", POLICY, "worlds.csv");
        refuses("only one of", "decide", POLICY, "--rules", "--dot");
        refuses("not 'pcsp-policy/1'", "decide", Pcsp.DINNER);
        refuses("already uses", "decide", POLICY, "--dot", "--out", POLICY);
    }

    @Test
    void aTableAsASpreadsheetSavesItIsAnsweredAndReadsBack() throws IOException {
        Path worlds = Files.writeString(
                folder.resolve("worlds.csv"),
                "Replies\r\n\r\nday;Pantagruel;gargantua\r\n=1+1; ABSENT;\r\n;;\r\n2;comes;comes\r\nété;comes\r\n",
                StandardCharsets.UTF_16);
        String expected = """
            day,pantagruel,gargantua,verdict,wine,meal,awaited
            '=1+1,absent,,decided,red,turkey,
            2,comes,comes,no decision exists,,,
            été,comes,,waiting,,,gargantua
            """;
        Path out = folder.resolve("answers.csv");
        assertThat(decide(POLICY, "--worlds", worlds, "--out", out)).isEmpty();
        assertThat(Files.readString(out)).isEqualTo(expected);
        assertThat(decide(POLICY, "--worlds", out)).isEqualTo(expected);
        assertThat(decide(POLICY, "--worlds", out, "--json").lines()).hasSize(3);

        Files.writeString(worlds, "pantagruel\nabsent\nlate\n");
        refuses("worlds.csv: row 3: 'late' is not a value", "decide", POLICY, "--worlds", worlds, "--out", out);
        assertThat(Files.readString(out)).isEqualTo(expected);
        Files.writeString(worlds, "pantagruel\n\"la\nte\"\n");
        refuses("'la\\u000ate' is not a value", "decide", POLICY, "--worlds", worlds);
        Files.writeString(worlds, "comes,comes,comes\n");
        refuses("no header names any", "decide", POLICY, "--worlds", worlds);
    }

    @Test
    void integersMayHaveZeroDecimalsButNotThousands() throws IOException {
        Path policy = edited("\"pantagruel\", \"values\": [\"comes\", \"absent\"]", "\"p\", \"values\": [9, 4]");
        Path worlds = Files.writeString(folder.resolve("worlds.csv"), "p;note\n4,0\n4.00\n");
        assertThat(decide(policy, "--worlds", worlds).lines().skip(1))
                .containsExactly("4,,decided,red,turkey,", "4,,decided,red,turkey,");
        refuses("'4.000'", "decide", policy, "--worlds", Files.writeString(worlds, "p\n4.000\n"));
    }

    @Test
    void aSavedPolicyIsShownWhole() {
        assertThat(decide(POLICY, "--rules").lines())
                .hasSize(4)
                .last()
                .asString()
                .endsWith("no decision exists");
        assertThat(decide(POLICY, "--dot")).startsWith("digraph policy {").contains("wine = red");
    }

    @Test
    void verifyAcceptsWhatASolverSaves() {
        Pcsp run = Pcsp.run("verify", Pcsp.DINNER, solved(Pcsp.DINNER, Goal.CONDITIONAL), "--json");
        assertThat(run.status()).isZero();
        assertThat(run.out())
                .startsWith("{\"valid\":true,\"goal\":\"conditional\",\"success\":0.55,\"log10Success\":-0.2596")
                .contains("\"sound\":true,\"complete\":false,\"fault\":null,\"world\":null,\"decision\":null}");
        assertThat(Pcsp.run("verify", Pcsp.DINNER, solved(Pcsp.DINNER, Goal.PURE))
                        .out())
                .contains("valid pure policy", "probability of success: 0.5");
    }

    @Test
    void verifyShowsAFailingWorld() throws IOException {
        Pcsp run = Pcsp.run("verify", Pcsp.DINNER, edited("0,1,1,0]", "0,1,1,1]"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out().lines())
                .containsExactly(
                        "not valid: the decision violates constraint 'no beef'",
                        "  in the world: grandgousier=comes gargantua=comes pantagruel=absent",
                        "  it decides:   wine=red meal=beef");
        Pcsp half = Pcsp.run("verify", Pcsp.DINNER, edited("0,1,1,0]", "0,1]"), "--json");
        assertThat(half.status()).isEqualTo(1);
        assertThat(half.out()).contains("meal is never decided", "\"pantagruel\":\"absent\"},\"decision\":null");
    }

    private Path solved(Path problem, Goal goal) {
        Path file = folder.resolve("policy.json.gz");
        Budget budget = Budget.unlimited().withPolicy();
        PolicyFiles.write(
                Solvers.named("auto")
                        .solve(ProblemFiles.read(problem), goal, budget, Listener.NONE)
                        .policy()
                        .orElseThrow(),
                file);
        return file;
    }

    private Path edited(String before, String after) throws IOException {
        return Files.writeString(
                folder.resolve("edited.json"), Files.readString(POLICY).replace(before, after));
    }

    private static String decide(Object... args) {
        Object[] line = new Object[args.length + 1];
        line[0] = "decide";
        System.arraycopy(args, 0, line, 1, args.length);
        Pcsp run = Pcsp.run(line);
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }

    private static void refuses(String message, Object... args) {
        Pcsp run = Pcsp.run(args);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(run.out()).isEmpty();
    }
}
