package org.pcsp.generators.stories;

import java.util.ArrayList;
import java.util.List;

/** A grid to cross from its first place to its last, with time for some steps away from the goal. */
record Grid(int rows, int columns, int detours) {
    record Place(int row, int column) {
        int distance() {
            return row + column;
        }
    }

    static String name(Place place) {
        return "r" + (place.row() + 1) + "c" + (place.column() + 1);
    }

    /** The same name in both directions. */
    static String road(Place a, Place b) {
        return a.distance() < b.distance() ? name(a) + "_" + name(b) : name(b) + "_" + name(a);
    }

    int steps() {
        return goal().distance() + 2 * detours;
    }

    List<String> roads() {
        List<String> roads = new ArrayList<>();
        for (Place from : places()) {
            for (Place to : movesFrom(from)) {
                if (to.distance() > from.distance()) {
                    roads.add(road(from, to));
                }
            }
        }
        return roads;
    }

    List<Place> placesAt(int step) {
        return places().stream().filter(place -> isReachable(place, step)).toList();
    }

    /** Whether a route that arrives in time can be here after so many steps. */
    boolean isReachable(Place place, int step) {
        int spare = step - place.distance();
        return spare >= 0 && spare <= 2 * detours && (spare % 2 == 0 || place.equals(goal()));
    }

    /** The neighbours; a route that has reached the goal stays there. */
    List<Place> movesFrom(Place from) {
        if (from.equals(goal())) {
            return List.of(from);
        }
        List<Place> moves = new ArrayList<>(List.of(
                new Place(from.row() - 1, from.column()),
                new Place(from.row(), from.column() - 1),
                new Place(from.row(), from.column() + 1),
                new Place(from.row() + 1, from.column())));
        moves.removeIf(to -> to.row() < 0 || to.row() >= rows || to.column() < 0 || to.column() >= columns);
        return moves;
    }

    private Place goal() {
        return new Place(rows - 1, columns - 1);
    }

    private List<Place> places() {
        List<Place> places = new ArrayList<>();
        for (int at = 0; at < rows * columns; at++) {
            places.add(new Place(at / columns, at % columns));
        }
        return places;
    }
}
