package io.wearbench.data.export;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A file format to which tables can be written. */
public enum ExportFormat {
  CSV(".csv"),
  XLSX(".xlsx"),
  PARQUET(".parquet"),
  MAT(".mat"),
  JSON_LINES(".jsonl", ".ndjson");

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> extensions;

  ExportFormat(String... extensions) {
    this.extensions = List.of(extensions);
  }

  /** Chooses the format by the extension of the file that the user gave with this option. */
  public static ExportFormat of(Path file, String option) {
    String name = String.valueOf(file.getFileName());
    if (Files.isDirectory(file)) {
      throw new BadInputException(option, 0, Words.quote(name) + " is a folder", "Name a file");
    }
    for (ExportFormat format : values()) {
      if (format.extensions.stream().anyMatch(name.toLowerCase(Locale.ROOT)::endsWith)) {
        return format;
      }
    }
    String fault = "the extension of " + Words.quote(name) + " is not a known format";
    throw new BadInputException(option, 0, fault, "Use .csv, .xlsx, .parquet, .mat or .jsonl");
  }

  public boolean holdsSeveralTables() {
    return this == XLSX || this == MAT;
  }
}
