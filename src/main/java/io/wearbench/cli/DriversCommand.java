package io.wearbench.cli;

import io.wearbench.base.Words;
import io.wearbench.bench.driver.Driver;
import io.wearbench.bench.driver.Drivers;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "drivers",
    description =
        "Lists the shipped drivers, prints one to start from, or checks a file of your own.")
final class DriversCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "NAME",
      arity = "0..1",
      description = "A shipped driver, or the path of a .yaml file.")
  @Nullable String name;

  @Mixin Console console;

  @Override
  public Integer call() {
    List<Driver> drivers =
        name == null ? new Drivers().all() : List.of(Arguments.driver("NAME", name));
    List<String> lines;
    if (name == null) {
      lines =
          drivers.stream()
              .map(driver -> String.format(Locale.ROOT, "%-20s %s", driver.name(), driver.title()))
              .toList();
    } else if (Drivers.isDriverFile(Path.of(name))) {
      lines =
          List.of(
              name + " has no faults. A rig names it as 'driver: " + drivers.get(0).name() + "'.");
    } else {
      lines = drivers.get(0).source().text().lines().toList();
    }
    console.result(
        lines,
        Map.of(
            "drivers",
            drivers.stream()
                .map(
                    driver ->
                        new TreeMap<>(
                            Map.of(
                                "driver",
                                driver.name(),
                                "title",
                                driver.title(),
                                "roles",
                                driver.roles().stream().map(Words::key).toList())))
                .toList()));
    return Exit.DONE;
  }
}
