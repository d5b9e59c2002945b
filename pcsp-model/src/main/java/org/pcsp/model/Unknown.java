package org.pcsp.model;

import java.util.List;
import org.pcsp.model.input.Phrases;

/** A decision variable or a parameter, the paper's two types of unknowns, or a quantity defined from them. */
public abstract sealed class Unknown permits Variable, Parameter, Definition {
    private final String name;
    private final Domain domain;
    private final int index;
    private final int id;

    Unknown(String name, Domain domain, int index, int id) {
        this.name = name;
        this.domain = domain;
        this.index = index;
        this.id = id;
    }

    public final String name() {
        return name;
    }

    public final Domain domain() {
        return domain;
    }

    /** The number of values. */
    public final int size() {
        return domain.size();
    }

    /** The position among its own kind: in the problem's variables, parameters or definitions. */
    public final int index() {
        return index;
    }

    /** The position in {@link Problem#unknowns}, where the variables come first and the definitions last. */
    public final int id() {
        return id;
    }

    /**
     * The position of a value in the domain.
     *
     * @throws InputException if there is no such value
     */
    public final int positionOf(Object value) {
        int position = domain.indexOf(value);
        if (position < 0) {
            throw new InputException(Phrases.quote(value) + " is not a value of " + name + ", which has " + domain);
        }
        return position;
    }

    static List<String> names(List<? extends Unknown> unknowns) {
        return unknowns.stream().map(Unknown::name).toList();
    }

    /** The unknowns that it depends on directly. */
    final List<Unknown> inputs() {
        return this instanceof Definition definition
                ? definition.scope()
                : this instanceof Parameter parameter ? parameter.parents() : List.of();
    }

    @Override
    public final String toString() {
        return name;
    }
}
