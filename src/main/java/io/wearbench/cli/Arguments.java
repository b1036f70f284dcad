package io.wearbench.cli;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.input.Problems;
import io.wearbench.bench.driver.Driver;
import io.wearbench.bench.driver.Drivers;
import io.wearbench.bench.link.Address;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** Parses the addresses and driver names that are typed on the command line. */
final class Arguments {
  private Arguments() {}

  static Address address(String text) {
    try {
      return Address.parse(text);
    } catch (BadValueException e) {
      throw new BadInputException("ADDRESS", 0, e.fault(), e.remedy());
    }
  }

  /** Loads a shipped driver by name, or a file by path. Errors name the option {@code source}. */
  static Driver driver(String source, String text) {
    Drivers drivers = new Drivers();
    String name =
        Drivers.isDriverFile(Path.of(text))
            ? drivers.addFile(Path.of(text))
            : text.toLowerCase(Locale.ROOT);
    if (!drivers.names().contains(name)) {
      throw new BadInputException(
          source,
          0,
          "there is no driver " + Words.quote(text),
          Words.suggest(text, drivers.names()) + ", or give the path of a .yaml file");
    }
    Problems problems = new Problems();
    Optional<Driver> driver = drivers.load(name, problems);
    problems.throwIfAny();
    return driver.orElseThrow();
  }
}
