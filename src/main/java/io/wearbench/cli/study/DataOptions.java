package io.wearbench.cli.study;

import io.wearbench.app.study.PathSource;
import io.wearbench.cli.terminal.TableOptions;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say which readings a command works on. */
final class DataOptions {
  @Parameters(
      index = "0",
      paramLabel = "DATA",
      description = "A run's folder, or a table with a row for each reading.")
  Path path;

  @Option(
      names = "--unit-column",
      paramLabel = "C",
      description =
          "The column that names the device. Default: unit, device, dut or specimen. A table"
              + " without such a column holds one device.")
  @Nullable String unitColumn;

  @Option(names = "--time-column", paramLabel = "C", description = "Default: time.")
  String timeColumn = "time";

  @Option(names = "--value-column", paramLabel = "C", description = "Default: value.")
  @Nullable String valueColumn;

  @Option(
      names = "--indicator",
      paramLabel = "SIGNAL",
      description = "For a run: v_on, rth, v_th, … Default: the signal that the run forecasts.")
  @Nullable String indicator;

  @Mixin TableOptions table;

  PathSource source() {
    return new PathSource(path, unitColumn, timeColumn, valueColumn, indicator, table.options());
  }
}
