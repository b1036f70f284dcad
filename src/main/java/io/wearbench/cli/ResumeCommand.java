package io.wearbench.cli;

import io.wearbench.app.run.RunSession;
import io.wearbench.cli.terminal.Console;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "resume",
    description = "Continues a run after a crash, a stop or a reboot. It clears no trip or pause.")
final class ResumeCommand implements Callable<Integer> {

  @Parameters(paramLabel = "DIR", description = "The run's folder.")
  Path path;

  @Option(
      names = "--if-interrupted",
      description =
          "For a service: never continue a run that is finished, stopped or failed. Its rig is"
              + " left alone, unless it may still be on.")
  boolean ifInterrupted;

  @Option(
      names = "--accept-loss",
      description =
          "Accept a journal that has lost records from its end. The run starts paused, and its"
              + " counts are too low.")
  boolean acceptLoss;

  @Mixin ControllerOptions options;
  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    RunSession session = options.session(console);
    return console.runNonBlocking(
        () -> RunTerminal.exitStatus(session.resume(path, ifInterrupted, acceptLoss)));
  }
}
