package org.pcsp.bench.plot;

import java.awt.BasicStroke;
import java.awt.Color;

/**
 * A colour that colour-blind readers tell apart, with dashes and a marker that do the same in greyscale. Each is a
 * position in its list, which starts again at its end.
 */
public record Style(int hue, int dashes, int shape) {
    /** Grey, for what is no competitor, such as the virtual best. */
    public static final Style NEUTRAL = new Style(-1, 0, 0);

    /** The thin lines that data are read against, for naming them in a legend. */
    public static final Style GUIDE = new Style(-1, -1, 0);

    // Okabe and Ito's palette without its yellow, then three of Paul Tol's muted colours.
    private static final int[] COLOURS = {
        0x0072B2, 0xD55E00, 0x009E73, 0x000000, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x882255, 0x332288, 0x999933
    };
    private static final float[][] DASHES = {
        {},
        {5, 2},
        {1.3f, 1.5f},
        {6, 1.5f, 1.3f, 1.5f},
        {9, 2.5f},
        {2.8f, 1.6f},
        {5, 1.3f, 1.3f, 1.3f, 1.3f, 1.3f},
        {3, 3.5f},
        {9, 1.5f, 3, 1.5f}
    };

    /** The lists' lengths share no factor, so these styles all differ, far beyond what a plot can hold. */
    public static Style nth(int n) {
        return new Style(n, n, n);
    }

    Color colour() {
        return new Color(hue < 0 ? 0x8C8C8C : COLOURS[hue % COLOURS.length]);
    }

    Color shade() {
        return new Color((colour().getRGB() & 0xFFFFFF) | 0x2C000000, true);
    }

    BasicStroke stroke() {
        if (dashes < 0) {
            return new BasicStroke(0.7f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 10, new float[] {2, 1.2f}, 0);
        }
        float[] dash = DASHES[dashes % DASHES.length];
        return new BasicStroke(
                1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 10, dash.length == 0 ? null : dash, 0);
    }

    Dot marker() {
        return new Dot(shape);
    }
}
