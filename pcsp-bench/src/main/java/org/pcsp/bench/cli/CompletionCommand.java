package org.pcsp.bench.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code pcsp completion}. */
@Command(description = "Print the completion script for bash and zsh. Load it with: source <(pcsp completion)")
public final class CompletionCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        CommandLine all = new CommandLine(CommandSpec.create().name("pcsp").mixinStandardHelpOptions(true));
        for (Commands command : Commands.listed()) {
            all.addSubcommand(command.word(), command.load().setCommandName(command.word()));
        }
        spec.commandLine().getOut().print(AutoComplete.bash("pcsp", all));
        return 0;
    }
}
