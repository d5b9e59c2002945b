package org.pcsp.generators;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.pcsp.model.InputException;

/** Finds families by name: the built-in ones, and any that a jar provides as a {@link Family} service. */
public final class Families {
    private Families() {}

    public static List<Family> all() {
        List<Family> families = new ArrayList<>();
        ServiceLoader.load(Family.class).forEach(families::add);
        return families;
    }

    /**
     * The family with this name.
     *
     * @throws InputException if there is none
     */
    public static Family named(String name) {
        List<String> names = new ArrayList<>();
        for (Family family : ServiceLoader.load(Family.class)) {
            if (family.name().equals(name)) {
                return family;
            }
            names.add(family.name());
        }
        throw new InputException("unknown family '" + name + "'; the families are " + String.join(", ", names));
    }
}
