package io.wearbench.cli;

import io.wearbench.base.JsonObject;
import io.wearbench.base.Words;
import io.wearbench.bench.driver.Driver;
import io.wearbench.bench.driver.Drivers;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
    List<String> lines = new ArrayList<>();
    List<JsonObject> json = new ArrayList<>();
    for (Driver driver : drivers) {
      if (name == null) {
        lines.add(String.format(Locale.ROOT, "%-20s %s", driver.name(), driver.title()));
      } else if (Drivers.isDriverFile(Path.of(name))) {
        lines.add(name + " has no faults. A rig names it as 'driver: " + driver.name() + "'.");
      } else {
        driver.source().text().lines().forEach(lines::add);
      }
      json.add(
          new JsonObject()
              .put("driver", driver.name())
              .put("roles", driver.roles().stream().map(Words::key).toList())
              .put("title", driver.title()));
    }
    console.result(lines, Map.of("drivers", json));
    return Exit.DONE;
  }
}
