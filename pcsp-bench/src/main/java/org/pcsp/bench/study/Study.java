package org.pcsp.bench.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.pcsp.model.Goal;

/**
 * A study file, checked and with its sweeps expanded.
 *
 * @param jobs 0 if the study does not say
 * @param home where its relative paths start
 */
record Study(String name, int jobs, boolean compress, List<Group> groups, String text, Path home) {
    /** Problems that face the same solvers under the same settings. */
    record Group(
            String name, List<Source> sources, Map<Goal, List<Entrant>> solvers, int repetitions, Settings settings) {}
}
