package org.pcsp.model;

/** A decision variable x: an unknown that the agent controls. */
public final class Variable extends Unknown {
    Variable(String name, Domain domain, int index) {
        super(name, domain, index, index);
    }
}
