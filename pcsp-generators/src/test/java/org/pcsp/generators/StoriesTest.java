package org.pcsp.generators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pcsp.model.Decision;
import org.pcsp.model.Parameter;
import org.pcsp.model.Problem;
import org.pcsp.model.World;

class StoriesTest {
    @Test
    void aRouteExistsExactlyWhenOpenRoadsJoinTheCorners() {
        // One detour allows every simple path across two rows of three.
        Problem problem = Generated.of("navigation rows=2 columns=3 detours=1 uncertain=1", 0);
        List<Decision> routes = Generated.decisions(problem);
        assertThat(problem.parameters()).hasSize(7);
        for (World world : Generated.worlds(problem)) {
            assertThat(routes.stream().anyMatch(route -> problem.covers(route, world)))
                    .as("%s", world)
                    .isEqualTo(reached(problem, world).contains("r2c3"));
        }
    }

    @Test
    void eachLegBeginsBySeeingItsRoads() {
        assertThat(Generated.of("navigation rows=2 columns=2 detours=0 uncertain=1 stages=2", 0)
                        .stages())
                .hasToString("[observe [r1c1_r1c2, r1c1_r2c1], decide [at0, at1],"
                        + " observe [r1c2_r2c2, r2c1_r2c2], decide [at2]]");
    }

    @Test
    void aTriangleNeedsThreeColoursOnlyWhenEveryConflictApplies() {
        Problem problem = Generated.of("colouring vertices=3 colours=2 edges=1 uncertain=2 distribution=0.3..0.3", 0);
        assertThat(consistency(problem)).isCloseTo(1 - 0.3 * 0.3, within(1e-12));
    }

    @Test
    void cropsAreSownBetweenTheForecastAndTheWeather() {
        Problem problem = Generated.of("crops fields=2 seasons=2 persistence=0.7", 0);
        assertThat(problem.stages())
                .hasToString("[observe [forecast1], decide [field1_season1, field2_season1], observe [weather1],"
                        + " observe [forecast2], decide [field1_season2, field2_season2], observe [weather2]]");
        Parameter weather = (Parameter) problem.unknown("weather2").orElseThrow();
        assertThat(weather.given()).hasToString("[weather1]");
        assertThat(List.of(weather.probability(1, 0), weather.probability(1, 1)))
                .containsExactly(0.15, 0.7);
    }

    @Test
    void aFussyCropCannotBeRotatedInUnchangedWeather() {
        Problem problem = Generated.of("crops fields=2 borders=0 seasons=2 tolerance=0 persistence=0.7 accuracy=1", 0);
        assertThat(consistency(problem)).isCloseTo(0.3, within(1e-12));
    }

    private static double consistency(Problem problem) {
        List<Decision> decisions = Generated.decisions(problem);
        return Generated.worlds(problem).stream()
                .filter(world -> !problem.probability(world).isZero())
                .filter(world -> decisions.stream().anyMatch(decision -> problem.covers(decision, world)))
                .mapToDouble(world -> problem.probability(world).doubleValue())
                .sum();
    }

    private static List<String> reached(Problem problem, World world) {
        List<String> reached = new ArrayList<>(List.of("r1c1"));
        for (int at = 0; at < reached.size(); at++) {
            for (Parameter road : problem.parameters()) {
                List<String> ends = List.of(road.name().split("_"));
                if (world.get(road.name()).equals("open") && ends.contains(reached.get(at))) {
                    ends.stream().filter(end -> !reached.contains(end)).forEach(reached::add);
                }
            }
        }
        return reached;
    }
}
