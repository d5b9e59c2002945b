package org.pcsp.bench.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pcsp.model.InputException;

/** The runs of one Slurm task, in a file, so that editing the study does not disturb tasks that are still queued. */
public final class Batch {
    private static final String FORMAT = "pcsp-batch/1";

    private Batch() {}

    static void write(Path file, List<Task> tasks, Path dir, List<Path> jars) throws IOException {
        List<String> lines = new ArrayList<>();
        lines.add(new Packet().add(FORMAT, dir.toAbsolutePath()).addList(jars).toString());
        tasks.forEach(task -> lines.add(task.write(new Packet()).toString()));
        Files.write(file, lines);
    }

    /** Makes the runs one at a time, into a journal that the study collects. */
    public static void run(Path file) throws IOException, InterruptedException {
        List<Packet> lines =
                Files.readAllLines(file).stream().map(Packet::parse).toList();
        if (lines.isEmpty() || !lines.get(0).text().equals(FORMAT)) {
            throw new InputException(file + ": not a " + FORMAT + " file");
        }
        Path dir = Path.of(lines.get(0).text());
        List<Path> jars = lines.get(0).list().stream().map(Path::of).toList();
        List<Task> tasks = lines.stream().skip(1).map(Task::read).toList();
        try (Journal journal = new Journal(dir);
                Interruption interruption = new Interruption()) {
            Pool pool = new Pool(tasks, jars, journal::append);
            interruption.calls(pool::stop);
            pool.run(1);
        }
    }
}
