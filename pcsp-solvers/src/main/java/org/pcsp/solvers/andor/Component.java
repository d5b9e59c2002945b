package org.pcsp.solvers.andor;

import org.pcsp.model.Probability;

/**
 * A connected part of what is left of a problem. Its unknowns and links are ranges of the {@link Splitter}'s arrays,
 * and its own parts are ranges within those, so a search takes linear memory at any depth.
 */
final class Component {
    int firstUnknown;
    int unknowns;
    int firstLink;
    int links;

    /** A 128-bit hash of the domains and of what is left of the links. */
    long key;

    long check;

    /** The unknown to branch on, from the earliest stage. */
    int next = -1;

    boolean hasParameter;

    /** The probability of the parameters' remaining values, which the component's value cannot exceed. */
    Probability ceiling = Probability.ONE;
}
