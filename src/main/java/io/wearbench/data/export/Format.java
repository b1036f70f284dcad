package io.wearbench.data.export;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A kind of file that tables are written to. */
public enum Format {
  CSV(".csv"),
  XLSX(".xlsx"),
  PARQUET(".parquet"),
  MAT(".mat"),
  JSON_LINES(".jsonl", ".ndjson");

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> endings;

  Format(String... endings) {
    this.endings = List.of(endings);
  }

  /** By the ending of a file that the user has named with {@code --out}. */
  public static Format of(Path file) {
    String name = String.valueOf(file.getFileName());
    if (Files.isDirectory(file)) {
      throw new BadInputException("--out", 0, Words.quote(name) + " is a folder", "Name a file");
    }
    return Stream.of(values())
        .filter(format -> format.endings.stream().anyMatch(name.toLowerCase(Locale.ROOT)::endsWith))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--out",
                    0,
                    "the ending of " + Words.quote(name) + " names no format",
                    "Use .csv, .xlsx, .parquet, .mat or .jsonl"));
  }

  public boolean holdsSeveralTables() {
    return this == XLSX || this == MAT;
  }
}
