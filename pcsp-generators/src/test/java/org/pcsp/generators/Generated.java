package org.pcsp.generators;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pcsp.model.Decision;
import org.pcsp.model.Problem;
import org.pcsp.model.Unknown;
import org.pcsp.model.World;

/** Makes problems from a line such as {@code f variables=3}, and judges small ones by brute force. */
final class Generated {
    private Generated() {}

    static Problem of(String line, long seed) {
        String[] words = line.split(" ", -1);
        Map<String, String> options = new HashMap<>();
        for (int at = 1; at < words.length; at++) {
            String[] pair = words[at].split("=", 2);
            options.put(pair[0], pair[1]);
        }
        return Families.named(words[0]).generate(options, seed);
    }

    static List<Decision> decisions(Problem problem) {
        return tuples(problem.variables()).stream()
                .map(tuple -> Decision.ofPositions(problem, tuple))
                .toList();
    }

    static List<World> worlds(Problem problem) {
        return tuples(problem.parameters()).stream()
                .map(tuple -> World.ofPositions(problem, tuple))
                .toList();
    }

    static List<int[]> tuples(List<? extends Unknown> unknowns) {
        List<int[]> tuples = List.of(new int[unknowns.size()]);
        for (int column = 0; column < unknowns.size(); column++) {
            List<int[]> longer = new ArrayList<>();
            for (int[] tuple : tuples) {
                for (int position = 0; position < unknowns.get(column).size(); position++) {
                    int[] copy = tuple.clone();
                    copy[column] = position;
                    longer.add(copy);
                }
            }
            tuples = longer;
        }
        return tuples;
    }
}
