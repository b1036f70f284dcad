package io.wearbench.cli;

import io.wearbench.app.bench.InstrumentProbe;
import io.wearbench.base.JsonObject;
import io.wearbench.base.input.BadInputException;
import io.wearbench.bench.driver.Driver;
import io.wearbench.bench.link.Address;
import io.wearbench.bench.link.Framing;
import io.wearbench.bench.probe.RigEntry;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "probe",
    description =
        "Identifies one instrument, names the driver that fits, and reads from it. It switches"
            + " nothing.",
    sortOptions = false)
final class ProbeCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "ADDRESS",
      description = "serial:PATH, tcp:HOST:PORT, or either in VISA notation.")
  String addressText;

  @Option(
      names = "--driver",
      paramLabel = "NAME",
      description = "Try only this driver: a shipped driver, or a file of your own.")
  @Nullable String driverName;

  @Option(
      names = "--gpib",
      paramLabel = "N",
      description = "ADDRESS is a Prologix adapter, and the instrument is at N on its bus.")
  @Nullable Integer gpib;

  @Mixin Console console;

  @Override
  public Integer call() {
    Address address = Arguments.address(addressText);
    if (gpib != null && (gpib < 0 || gpib > 30)) {
      throw new BadInputException("--gpib", 0, gpib + " is not a GPIB address", "Use 0 to 30");
    }
    Framing framing = gpib == null ? Framing.DIRECT : new Framing.Prologix(gpib);
    Optional<Driver> named =
        Optional.ofNullable(driverName).map(name -> Arguments.driver("--driver", name));
    return report(new InstrumentProbe(address, console).identify(framing, named));
  }

  private int report(InstrumentProbe.Result result) {
    List<String> lines = new ArrayList<>(List.of("Identity  " + result.identity()));
    String problem = result.problem();
    if (result.entry().isPresent()) {
      RigEntry entry = result.entry().get();
      lines.add("Driver    " + entry.driver().name() + " (" + entry.driver().title() + ")");
      for (Map.Entry<String, @Nullable Object> reading : result.readings().entrySet()) {
        lines.add(
            "  " + reading.getKey() + ": " + Objects.toString(reading.getValue(), "no reading"));
      }
      lines.addAll(List.of("", "For the rig file, under 'instruments' and a name of your choice:"));
      entry.lines().forEach(line -> lines.add("    " + line));
    } else if (driverName != null) {
      problem = "this identity is not the one that " + driverName + " expects";
    } else {
      lines.add(
          "Driver    none fits. For a supply try --driver generic-scpi-supply, or write a driver:"
              + " see docs/writing-a-driver.md.");
    }
    console.result(
        lines,
        new JsonObject()
            .put("identity", result.identity())
            .put("driver", result.entry().map(entry -> entry.driver().name()))
            .put("readings", result.readings())
            .put("rig_lines", result.entry().map(RigEntry::lines).orElse(List.of()))
            .put("problem", problem.isEmpty() ? null : problem));
    if (!problem.isEmpty()) {
      console.warn(problem);
    }
    return problem.isEmpty() || driverName == null ? Exit.DONE : Exit.FAILED;
  }
}
