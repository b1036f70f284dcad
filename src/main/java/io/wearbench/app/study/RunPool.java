package io.wearbench.app.study;

import io.wearbench.app.stored.PastRun;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.data.records.RunStarted;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Opens several runs whose devices are analysed together. */
public final class RunPool {
  private RunPool() {}

  /** Each path is a run, or a folder of runs. A copy of a run counts once. */
  static List<PastRun> open(List<Path> paths, Consumer<String> warnings) throws IOException {
    List<PastRun> runs = open(paths, false, warnings);
    requireSame(runs, RunStarted::forecastUnit, "they are different kinds of test");
    return runs;
  }

  /** The kinds of test may be mixed. Copies that differ are refused, as one may hide a failure. */
  static List<PastRun> openForVerdict(List<Path> paths, Consumer<String> warnings)
      throws IOException {
    return open(paths, true, warnings);
  }

  private static List<PastRun> open(List<Path> paths, boolean forVerdict, Consumer<String> warnings)
      throws IOException {
    Map<RunStarted, PastRun> runs = new LinkedHashMap<>();
    for (Path path : paths) {
      for (Path folder : folders(path)) {
        PastRun run = PastRun.open(folder);
        PastRun duplicate = runs.putIfAbsent(run.start(), run);
        if (duplicate != null) {
          if (forVerdict) {
            requireCopy(run, duplicate);
          }
          boolean longer =
              Files.size(run.folder().journal()) > Files.size(duplicate.folder().journal());
          runs.put(run.start(), longer ? run : duplicate);
          warnings.accept(
              run.name() + " and " + duplicate.name() + " are the same run, which counts once");
        }
      }
    }
    List<PastRun> all = List.copyOf(runs.values());
    requireSame(all, RunStarted::simulated, "only one of them is simulated");
    List<String> parts = all.stream().map(run -> run.start().partNumber()).distinct().toList();
    if (parts.size() > 1) {
      warnings.accept("the runs are of different parts: " + Words.quoteAll(parts));
    }
    if (all.get(0).start().simulated()) {
      warnings.accept("the devices are simulated, and say nothing of real ones");
      if (all.stream().map(run -> run.start().seed()).distinct().count() < all.size()) {
        warnings.accept(
            "runs with one --seed simulate the same devices, so they are not independent samples");
      }
    }
    return all;
  }

  /** An older copy of a journal is the beginning of the newer one. */
  private static void requireCopy(PastRun run, PastRun other) throws IOException {
    Path journal = run.folder().journal();
    Path otherJournal = other.folder().journal();
    long differsAt = Files.mismatch(journal, otherJournal);
    if (differsAt >= 0 && differsAt < Math.min(Files.size(journal), Files.size(otherJournal))) {
      throw new BadInputException(
          run.folder().path(),
          0,
          "this run and " + other.name() + " began as the same run, but their records differ",
          "Name only the one that is true. Give each simulation its own --seed");
    }
  }

  private static void requireSame(
      List<PastRun> runs, Function<RunStarted, Object> property, String reason) {
    for (PastRun run : runs) {
      if (!property.apply(run.start()).equals(property.apply(runs.get(0).start()))) {
        throw new BadInputException(
            run.folder().path(),
            0,
            "this run cannot be pooled with " + runs.get(0).name() + ": " + reason,
            "Name only the runs that belong together");
      }
    }
  }

  private static List<Path> folders(Path path) throws IOException {
    if (PastRun.isRun(path)) {
      return List.of(path);
    }
    if (!Files.isDirectory(path)) {
      String problem =
          Files.exists(path) ? "a table cannot be pooled with other data" : "there is no such run";
      throw new BadInputException(path, 0, problem, "Name one table, or any number of runs");
    }
    try (Stream<Path> inside = Files.list(path)) {
      List<Path> found = inside.filter(PastRun::isRun).sorted().toList();
      if (found.isEmpty()) {
        throw new BadInputException(
            path,
            0,
            "this is neither a run nor a folder of runs",
            "Name the folder that holds run.json");
      }
      return found;
    }
  }

  /** Checks only the first run, because {@link #open} refuses a mix of simulated and real runs. */
  public static boolean isSimulated(List<Path> paths) throws IOException {
    return !isTable(paths) && PastRun.open(folders(paths.get(0)).get(0)).start().simulated();
  }

  static boolean isTable(List<Path> paths) {
    return paths.size() == 1 && !Files.isDirectory(paths.get(0));
  }
}
