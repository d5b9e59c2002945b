package org.pcsp.bench.study;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Files that last no longer than a study runs. */
final class Scratch {
    private Scratch() {}

    /** Deletes what it can of a folder; what is left does no harm. */
    static boolean delete(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
            return true;
        } catch (IOException | UncheckedIOException e) {
            return false;
        }
    }

    /** The end of a program's output. */
    static String tail(Path file, int bytes) {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            long length = in.length();
            byte[] end = new byte[(int) Math.min(bytes, length)];
            in.seek(length - end.length);
            in.readFully(end);
            return new String(end, StandardCharsets.UTF_8);
        } catch (IOException e) {
            return "";
        }
    }

    /** The cause for a process that ended without an answer, with the last thing that it said. */
    static String crash(int status, String output) {
        if (output.contains("OutOfMemoryError") || output.contains("bad_alloc") || output.contains("out of memory")) {
            return Measurement.MEMORY;
        }
        String last = output.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("\t"))
                .reduce("", (earlier, later) -> ": " + later);
        return "crash: " + (status == 0 ? "no answer" : "exit status " + status) + last;
    }
}
