package org.pcsp.model.text;

import org.pcsp.model.InputException;

/** The sizes past which input is refused. docs/formats.md lists them. */
public final class Limits {
    /** Bytes in a file, after decompression. */
    public static final long FILE_BYTES = 512L << 20;

    /** Levels of JSON, of XML or of an expression. */
    public static final int NESTING = 200;

    /** Characters in a number. */
    public static final int NUMBER_LENGTH = 1000;

    public static final int DOMAIN_SIZE = 1_000_000;

    /** Rows times columns in a table of tuples or of probabilities. */
    public static final int TABLE_CELLS = 50_000_000;

    /** Operators and operands in one expression. */
    public static final int EXPRESSION_PARTS = 2_000_000;

    /** Variables and parameters together. */
    public static final int UNKNOWNS = 5_000_000;

    private Limits() {}

    public static void checkDomain(double size) {
        if (size > DOMAIN_SIZE) {
            throw new InputException("a domain may have at most " + DOMAIN_SIZE + " values");
        }
    }

    public static void checkTable(double cells) {
        if (cells > TABLE_CELLS) {
            throw new InputException("a table may have at most " + TABLE_CELLS + " cells");
        }
    }

    public static void checkUnknowns(double count) {
        if (count > UNKNOWNS) {
            throw new InputException("a problem may have at most " + UNKNOWNS + " variables and parameters");
        }
    }

    public static InputException outOfMemory(OutOfMemoryError e) {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return new InputException(
                "it does not fit in Java's " + megabytes + " MB of memory; allow more with -Xmx in PCSP_JAVA_OPTS", e);
    }
}
