package org.pcsp.model.io;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.pcsp.model.InputException;
import org.pcsp.model.text.Limits;
import org.pcsp.model.text.Words;

/** BIF's tokens. A word is anything up to a space or a mark, so {@code <5} and {@code Asy/Patch} are words. */
final class BifScanner {
    private static final String MARKS = "(){};|";

    private final Chars in;
    private String token = "";
    private boolean isWord;
    private int line;

    BifScanner(Reader text) throws IOException {
        in = new Chars(text);
        advance();
    }

    boolean atEnd() {
        return !isWord && token.isEmpty();
    }

    boolean take(String expected) throws IOException {
        boolean found = token.equalsIgnoreCase(expected) && isWord != MARKS.contains(expected);
        if (found) {
            advance();
        }
        return found;
    }

    void expect(String expected) throws IOException {
        if (!take(expected)) {
            throw unexpected("'" + expected + "'");
        }
    }

    String word() throws IOException {
        if (!isWord) {
            throw unexpected("a name or a number");
        }
        String word = token;
        advance();
        return word;
    }

    List<String> words() throws IOException {
        List<String> words = new ArrayList<>();
        while (isWord) {
            Limits.checkTable(words.size());
            words.add(word());
        }
        return words;
    }

    /** Skips any properties, which are free text up to a semicolon. */
    void skipProperties() throws IOException {
        while (isWord && token.equals("property")) {
            for (boolean quoted = false; quoted || in.peek() != ';'; quoted ^= in.next() == '"') {
                if (in.peek() == Chars.END) {
                    throw error("this property lacks its ';'");
                }
            }
            in.next();
            advance();
        }
    }

    int line() {
        return line;
    }

    InputException unexpected(String expected) {
        return error("expected " + expected + ", found " + (atEnd() ? "the end of the file" : Words.quote(token)));
    }

    InputException error(String cause) {
        return new InputException("line " + line + ": " + cause);
    }

    private void advance() throws IOException {
        StringBuilder text = new StringBuilder();
        while (text.isEmpty() && in.peek() != Chars.END) {
            line = in.line();
            if (in.atBlank() || in.peek() == ',') {
                in.next();
                continue;
            }
            int c = in.next();
            if (c == '/' && in.peek() == '/') {
                in.skipLine();
            } else if (c == '/' && in.peek() == '*') {
                skipComment();
            } else if (c == '"') {
                quoted();
                return;
            } else {
                text.append((char) c);
            }
        }
        isWord = !text.isEmpty() && MARKS.indexOf(text.charAt(0)) < 0;
        while (isWord && !in.atBlank() && !in.atLineEnd() && in.peek() != ',' && MARKS.indexOf(in.peek()) < 0) {
            text.append((char) in.next());
        }
        token = text.toString();
    }

    private void skipComment() throws IOException {
        in.next();
        while (in.next() != '*' || in.peek() != '/') {
            if (in.peek() == Chars.END) {
                throw error("this comment is not closed");
            }
        }
        in.next();
    }

    private void quoted() throws IOException {
        StringBuilder text = new StringBuilder();
        while (in.peek() != '"') {
            if (in.atLineEnd()) {
                throw error("the quote is not closed");
            }
            text.append((char) in.next());
        }
        in.next();
        token = text.toString();
        isWord = true;
    }
}
