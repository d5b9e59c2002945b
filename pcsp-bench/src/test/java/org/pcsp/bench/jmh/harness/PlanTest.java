package org.pcsp.bench.jmh.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlanTest {
    private static List<String> suites(boolean full, String... words) {
        return Plan.of(Plan.benchmarks(), new Setup(List.of(words), full), Map.of()).stream()
                .map(step -> step.subject().suite())
                .distinct()
                .toList();
    }

    @Test
    void theQuickSettingRunsTheSlowSuiteOnlyByName() {
        assertThat(suites(false))
                .contains("solver", "pick", "kernel", "lookup", "pure", "conditional")
                .doesNotContain("speedup");
        assertThat(suites(true)).contains("speedup");
        assertThat(suites(false, "speedup", "Pick")).containsExactly("speedup", "pick");
    }
}
