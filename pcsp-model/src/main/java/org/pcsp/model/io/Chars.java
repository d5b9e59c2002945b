package org.pcsp.model.io;

import java.io.IOException;
import java.io.Reader;
import org.pcsp.model.InputException;

/** Characters with one of look-ahead and a line count, for the line and token formats. Every line end is a \n. */
final class Chars {
    static final int END = -1;

    private final Reader in;
    private final char[] buffer = new char[1 << 13];
    private int at;
    private int size;
    private int current;
    private int line = 1;
    private boolean afterReturn;

    Chars(Reader in) throws IOException {
        this.in = in;
        next();
    }

    int peek() {
        return current;
    }

    /** Gives the current character and moves on. */
    int next() throws IOException {
        int taken = current;
        line += taken == '\n' ? 1 : 0;
        current = read();
        if (afterReturn && current == '\n') {
            current = read();
        }
        afterReturn = current == '\r';
        current = afterReturn ? '\n' : current;
        return taken;
    }

    private int read() throws IOException {
        while (at == size) {
            size = in.read(buffer);
            at = 0;
        }
        return size < 0 ? END : buffer[at++];
    }

    boolean atBlank() {
        return current != END && (current <= ' ' || current == '\u00a0' || current == '\ufeff');
    }

    boolean atLineEnd() {
        return current == '\n' || current == END;
    }

    void skipSpaces() throws IOException {
        while (atBlank() && current != '\n') {
            next();
        }
    }

    void skipLine() throws IOException {
        while (!atLineEnd()) {
            next();
        }
    }

    int line() {
        return line;
    }

    InputException error(String cause) {
        return new InputException("line " + line + ": " + cause);
    }
}
