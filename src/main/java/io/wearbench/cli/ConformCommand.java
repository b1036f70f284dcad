package io.wearbench.cli;

import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.Failure;
import io.wearbench.input.BadInputException;
import io.wearbench.input.Words;
import io.wearbench.link.Address;
import io.wearbench.link.LinkException;
import io.wearbench.link.LinkSettings;
import io.wearbench.link.RawLines;
import io.wearbench.link.Transport;
import io.wearbench.setup.Conformance;
import io.wearbench.setup.Finding;
import io.wearbench.time.Clock;
import io.wearbench.time.SystemClock;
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
                      new Failure(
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
      throw new Failure(address + ": " + e.getMessage());
    }
  }
}
