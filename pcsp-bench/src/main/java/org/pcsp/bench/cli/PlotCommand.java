package org.pcsp.bench.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.pcsp.bench.csv.Results;
import org.pcsp.bench.jmh.harness.JmhReport;
import org.pcsp.bench.report.Report;
import org.pcsp.model.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pcsp plot}. */
@Command(description = "Draw the plots, tables and index.html of each folder again, from its CSV files alone.")
public final class PlotCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "DIR", description = "A folder that 'pcsp run' or 'pcsp jmh' wrote.")
    List<Path> dirs = new ArrayList<>();

    /** A bad folder does not keep the others from being drawn. */
    @Override
    public Integer call() {
        int status = 0;
        for (Path dir : dirs) {
            try {
                draw(dir);
                spec.commandLine().getOut().println(Printable.of(dir.resolve("index.html")));
            } catch (InputException e) {
                status = Main.report(e, spec.commandLine().getErr());
            }
        }
        return status;
    }

    private static void draw(Path dir) {
        if (!Files.isDirectory(dir)) {
            throw new InputException(dir
                    + (Files.exists(dir)
                            ? ": not a folder; name the folder that holds the CSV files"
                            : ": no such folder"));
        } else if (Results.existIn(dir)) {
            Report.write(dir);
        } else if (JmhReport.existsIn(dir)) {
            JmhReport.write(dir);
        } else {
            throw new InputException(
                    dir + ": has neither runs.csv nor jmh.csv; name a folder that 'pcsp run' or 'pcsp jmh' wrote");
        }
    }
}
