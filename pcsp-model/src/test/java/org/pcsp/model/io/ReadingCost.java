package org.pcsp.model.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pcsp.model.InputException;
import org.pcsp.model.Problem;

/** Prints what reading costs at 1, 10 and 100 MB, for {@code .ci/limits}. The first size warms the JVM. */
public final class ReadingCost {
    private static final Random RANDOM = new Random(1);
    private static final String JSON = "{\"format\":\"pcsp/1\",\"variables\":["
            + joined(1000, ",", at -> "{\"name\":\"x" + at + "\",\"values\":[0,1,2,3,4,5,6,7,8,9]}")
            + "],\"constraints\":[\n";

    /** A file is a head, a number of lines of about the same length, and a tail. */
    private record Shape(String name, IntFunction<String> head, IntFunction<String> line, String tail) {}

    private static final Shape[] SHAPES = {
        new Shape(
                "tables",
                lines -> JSON,
                at -> "{\"scope\":[\"x" + at % 500 + "\",\"x" + (500 + RANDOM.nextInt(500)) + "\"],\"forbidden\":["
                        + joined(50, ",", row -> "[" + pair() + "]") + "]},\n",
                "]}"),
        new Shape(
                "expressions",
                lines -> JSON,
                at -> "{\"expression\":\"" + joined(10, " + ", term -> "2 * x" + RANDOM.nextInt(1000)) + " < 99\"},\n",
                "]}"),
        new Shape(
                "sdimacs",
                lines -> "p cnf 99999 " + lines + "\n",
                at -> joined(3, " ", literal -> "-" + (1 + RANDOM.nextInt(99_999))) + " 0\n",
                ""),
        new Shape(
                "xcsp3",
                lines -> "<instance><variables><array id='x' size='[1000]'>0..9</array></variables><constraints>\n",
                at -> "<extension><list>x[" + at % 500 + "] x[" + (500 + RANDOM.nextInt(500)) + "]</list><conflicts>"
                        + joined(50, "", row -> "(" + pair() + ")") + "</conflicts></extension>\n",
                "</constraints></instance>")
    };

    private ReadingCost() {}

    public static void main(String[] arguments) throws IOException {
        Path file = Files.createTempFile("pcsp-reading", "");
        try {
            for (Shape shape : SHAPES) {
                for (int megabytes = 1; megabytes <= 100; megabytes *= 10) {
                    write(shape, megabytes, file);
                    System.out.printf(Locale.ROOT, "%-12s %4d MB  %s%n", shape.name(), megabytes, measure(file));
                }
            }
        } finally {
            Files.delete(file);
        }
    }

    private static void write(Shape shape, int megabytes, Path file) throws IOException {
        int lines = (int) (megabytes * 1e9 / joined(1000, "", shape.line()).length());
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(shape.head().apply(lines));
            String[] pool = IntStream.range(0, 10_000).mapToObj(shape.line()).toArray(String[]::new);
            for (int at = 0; at < lines; at++) {
                out.write(pool[at % pool.length]);
            }
            out.write(shape.tail());
        }
    }

    private static String measure(Path file) {
        long before = liveBytes();
        long start = cpuNanos();
        try {
            Problem problem = ProblemFiles.read(file);
            double seconds = (cpuNanos() - start) / 1e9;
            long kept = (liveBytes() - before) >> 20;
            int constraints = problem.constraints().size();
            return String.format(
                    Locale.ROOT, "%6.2f s of CPU  %5d MB kept  %d constraints", seconds, kept, constraints);
        } catch (InputException e) {
            return String.format(Locale.ROOT, "%6.2f s of CPU  %s", (cpuNanos() - start) / 1e9, e.getMessage());
        }
    }

    private static long cpuNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }

    private static long liveBytes() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private static String pair() {
        return RANDOM.nextInt(10) + "," + RANDOM.nextInt(10);
    }

    private static String joined(int count, String separator, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
    }
}
