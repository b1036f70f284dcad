package io.wearbench.cli;

import io.wearbench.app.run.RigLock;
import io.wearbench.base.CommandException;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import io.wearbench.bench.driver.Driver;
import io.wearbench.bench.driver.Drivers;
import io.wearbench.bench.instrument.InstrumentException;
import io.wearbench.bench.instrument.PollTask;
import io.wearbench.bench.instrument.engine.DrivenInstrument;
import io.wearbench.bench.link.Address;
import io.wearbench.bench.link.Framing;
import io.wearbench.bench.link.LinkException;
import io.wearbench.bench.link.Transport;
import io.wearbench.bench.probe.Prober;
import io.wearbench.bench.probe.RigEntry;
import io.wearbench.bench.rig.Rig;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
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
      description = "serial:PATH, tcp:HOST:PORT, or the VISA spelling of either.")
  String where;

  @Option(
      names = "--driver",
      paramLabel = "NAME",
      description = "Try this driver alone: a shipped one, or a file of your own.")
  @Nullable String driverName;

  @Option(
      names = "--gpib",
      paramLabel = "N",
      description = "ADDRESS is a Prologix adapter, and the instrument is at N on its bus.")
  @Nullable Integer gpib;

  @Mixin Console console;

  @Override
  public Integer call() {
    Address address = Arguments.address(where);
    if (gpib != null && (gpib < 0 || gpib > 30)) {
      throw new BadInputException("--gpib", 0, gpib + " is not a GPIB address", "Use 0 to 30");
    }
    Framing framing = gpib == null ? Framing.DIRECT : new Framing.Prologix(gpib);
    Optional<Driver> named =
        Optional.ofNullable(driverName).map(name -> Arguments.driver("--driver", name));
    Clock clock = new SystemClock();
    try (RigLock lock = new RigLock(Map.of("the instrument", address), false, console::warn)) {
      Prober.Found found =
          new Prober(
                  address,
                  framing,
                  named.map(List::of).orElseGet(() -> new Drivers().all()),
                  line -> Transport.to(address, line, clock),
                  clock,
                  console.err()::println)
              .find()
              .orElseThrow(
                  () ->
                      new CommandException(
                          "nothing answers at "
                              + address
                              + ". Check that it is on, that its panel selects this interface, and"
                              + " whether it needs a null-modem cable"));
      Optional<Driver> driver =
          found.driver().or(() -> named.filter(chosen -> chosen.dialect().fits(found.identity())));
      return report(found, driver.map(fit -> new RigEntry(address, framing, fit, found)), clock);
    } catch (LinkException.Unavailable e) {
      throw new CommandException(address + ": " + e.getMessage() + ". " + e.remedy());
    } catch (LinkException e) {
      throw new CommandException(
          address
              + ": "
              + e.getMessage()
              + (address instanceof Address.Serial ? ". 'wearbench ports' lists the ports" : ""));
    }
  }

  private int report(Prober.Found found, Optional<RigEntry> entry, Clock clock) {
    List<String> lines = new ArrayList<>(List.of("Identity  " + found.identity()));
    Map<String, @Nullable Object> readings = new LinkedHashMap<>();
    String problem = "";
    if (entry.isPresent()) {
      lines.add(
          "Driver    " + entry.get().driver().name() + " (" + entry.get().driver().title() + ")");
      Rig.Instrument instrument = entry.get().instrument();
      DrivenInstrument driven =
          new DrivenInstrument(
              instrument,
              Transport.to(instrument.address(), instrument.link(), clock),
              clock,
              PollTask.NOTHING);
      try {
        driven.identify();
        readings.putAll(driven.inspect());
      } catch (InstrumentException e) {
        problem = String.valueOf(e.getMessage());
      } finally {
        driven.close();
      }
      readings.forEach(
          (name, value) ->
              lines.add("  " + name + ": " + Objects.requireNonNullElse(value, "no reading")));
      lines.addAll(List.of("", "For the rig file, under 'instruments' and a name of your choice:"));
      entry.get().lines().forEach(line -> lines.add("    " + line));
    } else if (driverName != null) {
      problem = "this identity is not the one that " + driverName + " expects";
    } else {
      lines.add(
          "Driver    none fits. For a supply try --driver generic-scpi-supply, or write one: see"
              + " docs/drivers.md.");
    }
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("identity", found.identity());
    json.put("driver", entry.map(present -> present.driver().name()).orElse(null));
    json.put("readings", readings);
    json.put("rig_lines", entry.map(RigEntry::lines).orElse(List.of()));
    json.put("problem", problem.isEmpty() ? null : problem);
    console.result(lines, json);
    if (!problem.isEmpty()) {
      console.warn(problem);
    }
    return problem.isEmpty() || driverName == null ? Exit.DONE : Exit.FAILED;
  }
}
