package io.wearbench.sim.serve;

import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.input.Problem;
import io.wearbench.base.input.TextFile;
import io.wearbench.sim.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** The file to which a user adds faults, one per line, while {@code sim} serves a bench. */
public final class FaultFile {
  private static final int MAX_MEGABYTES = 1;

  private final Path file;
  private int linesRead;

  /** Empties the file, since its lines were meant for an earlier bench. */
  public FaultFile(Path file) throws IOException {
    this.file = Files.writeString(file, "");
  }

  /** Schedules each new, complete line. A bad line is reported and does not stop the others. */
  public void scheduleNewFaults(Consumer<Fault> schedule, Consumer<Problem> report) {
    String text = read();
    List<String> lines = text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
    for (linesRead = Math.min(linesRead, lines.size()); linesRead < lines.size(); linesRead++) {
      String line = lines.get(linesRead).strip();
      try {
        if (!line.isEmpty() && !line.startsWith("#")) {
          schedule.accept(Fault.parse(line));
        }
      } catch (BadValueException e) {
        report.accept(new Problem(file.toString(), linesRead + 1, e.fault(), e.remedy()));
      }
    }
  }

  /** Returns "" if the file cannot be read, because an editor may be replacing it just now. */
  private String read() {
    try {
      return Files.isRegularFile(file) && file.toFile().length() <= MAX_MEGABYTES << 20
          ? TextFile.read(file, MAX_MEGABYTES).text()
          : "";
    } catch (BadInputException e) {
      return "";
    }
  }
}
