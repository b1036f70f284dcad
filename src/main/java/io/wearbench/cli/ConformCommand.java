package io.wearbench.cli;

import io.wearbench.app.bench.InstrumentProbe;
import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.bench.link.Address;
import io.wearbench.bench.probe.Finding;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import java.util.ArrayList;
import java.util.List;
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
  String addressText;

  @Option(
      names = "--disconnected",
      description = "Confirms that no supply and no device is on the board.")
  boolean disconnected;

  @Option(names = "--baud", paramLabel = "N", description = "Default: 115200.")
  int baud = 115_200;

  @Mixin Console console;

  @Override
  public Integer call() {
    Address address = Arguments.address(addressText);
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
    InstrumentProbe.BoardResult result = new InstrumentProbe(address, console).runTranscripts(baud);
    boolean passed = result.findings().stream().allMatch(Finding::isGood);
    List<String> lines = new ArrayList<>(List.of(Words.printable(result.identity())));
    result.findings().forEach(finding -> lines.add("  " + finding));
    lines.add(
        passed ? "The board passes every transcript." : "The board does not follow the protocol.");
    console.result(
        lines,
        new JsonObject()
            .put("findings", result.findings().stream().map(CheckCommand::json).toList())
            .put("identity", result.identity())
            .put("ok", passed));
    return passed ? Exit.DONE : Exit.FAILED;
  }
}
