package org.pcsp.model;

import java.util.Locale;

/** What the agent knows when it decides. */
public enum Goal {
    /** One decision before anything is seen, the paper's (NK). The value is P_SPD. */
    PURE,
    /** The whole world is seen first, the paper's (CK). The value is P_Cons. */
    CONDITIONAL,
    /** The problem's own order of decisions and observations. */
    STAGED;

    public static Goal parse(String text) {
        for (Goal goal : values()) {
            if (goal.toString().equalsIgnoreCase(text.strip())) {
                return goal;
            }
        }
        throw new InputException("unknown goal '" + text + "'; the goals are pure, conditional and staged");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
