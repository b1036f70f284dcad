package io.wearbench.cli;

import java.io.FileDescriptor;
import java.io.PrintWriter;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Generates the Debian package's shell completion and manual page, for scripts/deb. */
final class ShellHelp {
  private static final int COLUMNS = 72;

  private ShellHelp() {}

  /** The argument {@code bash} prints the completion script, and {@code man} the page. */
  public static void main(String[] args) {
    CommandLine root = new CommandLine(new Main()).setUsageHelpWidth(COLUMNS);
    PrintWriter out = Main.writer(FileDescriptor.out);
    out.println(
        args[0].equals("bash")
            ? AutoComplete.bash(root.getCommandName(), root)
            : commands(root)
                .map(ShellHelp::roff)
                .collect(Collectors.joining("", ".SH COMMANDS\n", "")));
  }

  /** All commands below {@code parent}. Each command comes before its subcommands. */
  static Stream<CommandLine> commands(CommandLine parent) {
    return parent.getSubcommands().values().stream()
        .flatMap(command -> Stream.concat(Stream.of(command), commands(command)));
  }

  private static String roff(CommandLine command) {
    String usage =
        command
            .getUsageMessage(CommandLine.Help.Ansi.OFF)
            .replace("\\", "\\e")
            .replace("-", "\\-")
            .replaceAll("(?m)^([.'])", "\\\\&$1");
    return ".SS " + command.getCommandSpec().qualifiedName() + "\n.nf\n" + usage + ".fi\n";
  }
}
