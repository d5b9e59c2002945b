package org.pcsp.generators.stories;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.pcsp.generators.Family;
import org.pcsp.generators.Settings;
import org.pcsp.generators.random.Blocks;
import org.pcsp.generators.random.Distributions;
import org.pcsp.generators.random.Draws;
import org.pcsp.model.Domain;
import org.pcsp.model.ProblemBuilder;

/** Navigation in a graph with uncertain edges (section 5). The variable {@code at3} is the place after three steps. */
public final class Navigation implements Family {
    private static final Domain STATE = Domain.of("open", "blocked");

    @Override
    public String name() {
        return "navigation";
    }

    @Override
    public String description() {
        return "Cross a grid from one corner to the opposite one, when some roads may be blocked.";
    }

    @Override
    public List<Option> options() {
        List<Option> options = new ArrayList<>(List.of(
                new Option("rows", "4", "Rows of the grid"),
                new Option("columns", "4", "Columns of the grid"),
                new Option("detours", "1", "Steps away from the goal that a route may take"),
                new Option("uncertain", "0.75", "Share of the roads that may be blocked"),
                new Option("stages", "0", "Legs, each begun by seeing the roads that it could use; 0 gives no order")));
        options.addAll(Distributions.options("0.5..0.95", "that a road is open"));
        return options;
    }

    @Override
    public void build(Settings settings, long seed, ProblemBuilder problem) {
        Grid grid = new Grid(
                settings.integer("rows", 2, 100),
                settings.integer("columns", 2, 100),
                settings.integer("detours", 0, 20));
        Set<String> uncertain = addRoads(grid, settings, new Draws(seed), problem);
        List<Integer> steps = new ArrayList<>();
        List<Set<String>> usable = new ArrayList<>();
        problem.variable("at0", Grid.name(grid.placesAt(0).get(0)));
        for (int step = 1; step <= grid.steps(); step++) {
            steps.add(step);
            usable.add(addStep(grid, step, uncertain, problem));
        }
        int legs = settings.integer("stages", 0, grid.steps());
        Set<String> seen = new HashSet<>();
        for (int leg = 0; leg < legs; leg++) {
            List<Integer> own = Blocks.of(steps, leg, legs);
            for (int step : own) {
                String[] roads = usable.get(step - 1).stream().filter(seen::add).toArray(String[]::new);
                if (roads.length > 0) {
                    problem.observe(roads);
                }
            }
            int first = leg == 0 ? 0 : own.get(0);
            problem.decide(IntStream.rangeClosed(first, own.get(own.size() - 1))
                    .mapToObj(step -> "at" + step)
                    .toArray(String[]::new));
        }
    }

    private static Set<String> addRoads(Grid grid, Settings settings, Draws draws, ProblemBuilder problem) {
        Distributions distributions = new Distributions(settings);
        Draws chances = draws.fork();
        List<String> roads = grid.roads();
        Set<String> uncertain = new HashSet<>();
        for (int road : draws.subset(Draws.count(settings.share("uncertain"), roads.size()), roads.size())) {
            uncertain.add(roads.get(road));
            problem.parameter(roads.get(road), STATE, distributions.next(STATE.size(), chances));
        }
        return uncertain;
    }

    /** Returns the uncertain roads that the step could use. */
    private static Set<String> addStep(Grid grid, int step, Set<String> uncertain, ProblemBuilder problem) {
        List<Grid.Place> targets = grid.placesAt(step);
        problem.variable(
                "at" + step, Domain.copyOf(targets.stream().map(Grid::name).toList()));
        List<List<String>> moves = new ArrayList<>();
        Map<String, List<List<String>>> blocked = new LinkedHashMap<>();
        for (Grid.Place from : grid.placesAt(step - 1)) {
            for (Grid.Place to : grid.movesFrom(from)) {
                if (!grid.isReachable(to, step)) {
                    continue;
                }
                moves.add(List.of(Grid.name(from), Grid.name(to)));
                String road = Grid.road(from, to);
                if (uncertain.contains(road)) {
                    blocked.computeIfAbsent(road, key -> new ArrayList<>())
                            .add(List.of(Grid.name(from), Grid.name(to), "blocked"));
                }
            }
        }
        String before = "at" + (step - 1);
        String after = "at" + step;
        problem.allowed(List.of(before, after), moves).named("step " + step);
        blocked.forEach((road, rows) ->
                problem.forbidden(List.of(before, after, road), rows).named("step " + step + " by " + road));
        return blocked.keySet();
    }
}
