package org.pcsp.bench.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** One run of the program, in this JVM. */
record Pcsp(int status, String out, String err) {
    static final Path ROOT = Path.of("").toAbsolutePath().getParent();
    static final Path DINNER = ROOT.resolve("examples/dinner.json");

    static Pcsp run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
        int status = Main.run(words, new PrintWriter(out), new PrintWriter(err));
        return new Pcsp(status, out.toString(), err.toString());
    }
}
