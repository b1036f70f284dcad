package io.wearbench.cli;

import io.wearbench.app.run.RigLock;
import io.wearbench.base.CommandException;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import io.wearbench.bench.link.Address;
import io.wearbench.bench.link.LinkException;
import io.wearbench.bench.link.LinkSettings;
import io.wearbench.bench.link.RawLines;
import io.wearbench.bench.link.Transport;
import io.wearbench.bench.probe.Conformance;
import io.wearbench.bench.probe.Finding;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "conform",
    description = "Checks a sensing board against the protocol's transcripts.",
    sortOptions = false)
final class ConformCommand implements Callable<Integer> {
  @Parameters(paramLabel = "ADDRESS", description = "serial:PATH or tcp:HOST:PORT.")
  String where;

  @Option(
      names = "--disconnected",
      description = "Confirms that no supply and no device is on the board.")
  boolean disconnected;

  @Option(names = "--baud", paramLabel = "N", description = "Default: 115200.")
  int baud = 115_200;

  @Mixin Console console;

  @Override
  public Integer call() {
    Address address = Arguments.address(where);
    if (!disconnected) {
      throw new BadInputException(
          "conform",
          0,
          "the transcripts close the load switch and drive the gates to their limits",
          "Take the supply and the devices off the board, then add --disconnected");
    }
    if (baud < 50) {
      throw new BadInputException("--baud", 0, baud + " is out of range", "Use 50 or more");
    }
    Clock clock = new SystemClock();
    try (RigLock lock = new RigLock(Map.of("the board", address), false, console::warn);
        RawLines board =
            new RawLines(
                Transport.to(
                    address, LinkSettings.DEFAULT.at(baud, 8, LinkSettings.Parity.NONE), clock),
                clock)) {
      Conformance conformance = new Conformance(board, clock);
      String identity =
          conformance
              .identify()
              .orElseThrow(
                  () ->
                      new CommandException(
                          "no sensing board answers at "
                              + address
                              + ". 'wearbench probe' finds out what does"));
      List<Finding> findings = conformance.run();
      boolean passed = findings.stream().allMatch(Finding::isGood);
      List<String> lines = new ArrayList<>(List.of(Words.printable(identity)));
      findings.forEach(finding -> lines.add("  " + finding));
      lines.add(
          passed
              ? "The board passes every transcript."
              : "The board does not follow the protocol.");
      console.result(
          lines,
          new TreeMap<>(
              Map.of("identity", identity, "ok", passed, "findings", CheckCommand.json(findings))));
      return passed ? Exit.DONE : Exit.FAILED;
    } catch (LinkException e) {
      throw new CommandException(address + ": " + e.getMessage());
    }
  }
}
