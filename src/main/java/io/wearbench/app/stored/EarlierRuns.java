package io.wearbench.app.stored;

import io.wearbench.analysis.model.Grouping;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.data.records.DevicePath;
import io.wearbench.data.records.RunStarted;
import io.wearbench.data.records.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds the runs that a forecast may learn from, and reads their devices. */
public final class EarlierRuns {
  /** If a folder has more runs than this, only the latest are used. */
  private static final int MAX_RUNS = 50;

  /** The run to forecast. {@code replayed} is the table that its devices follow, if any. */
  public record TargetRun(RunStarted start, Optional<String> replayed) {}

  private final Optional<TargetRun> target;
  private final Consumer<String> notes;
  private final List<PastRun> runs = new ArrayList<>();

  /** {@code target} is empty if a table is forecast. Any run may then be used. */
  public EarlierRuns(Optional<TargetRun> target, Consumer<String> notes) {
    this.target = target;
    this.notes = notes;
  }

  /** Adds one run, or all runs of the target's part in a folder of runs. */
  public void add(Path path) throws IOException {
    if (PastRun.isRun(path)) {
      addUsable(List.of(PastRun.open(path)), path);
      return;
    }
    if (!Files.isDirectory(path)) {
      throw new BadInputException(
          path, 0, "there is no such folder", "Name a run, or a folder of runs");
    }
    List<PastRun> found = new ArrayList<>();
    try (Stream<Path> inside = Files.list(path)) {
      for (Path folder : inside.filter(PastRun::isRun).sorted().toList()) {
        try {
          found.add(PastRun.open(folder));
        } catch (IOException | RuntimeException e) {
          notes.accept(Words.printable(folder + " is not used: " + Words.cause(e)));
        }
      }
    }
    found.removeIf(
        run -> target.filter(own -> !part(own.start).equals(part(run.start()))).isPresent());
    if (found.stream().map(run -> part(run.start())).distinct().count() > 1) {
      throw new BadInputException(
          path,
          0,
          "the runs in this folder are of several parts",
          "Name the runs that apply, each with --history");
    }
    found.sort(Comparator.comparingLong(run -> -run.start().epochMs()));
    addUsable(found, path);
  }

  public List<PastRun> runs() {
    return runs;
  }

  /**
   * The paths of these indicators. A device that occurs twice, in a copied folder or a repeated
   * simulation, counts once.
   */
  public List<DevicePath> devices(List<Signal> indicators) {
    Map<List<Object>, List<DevicePath>> devices = new LinkedHashMap<>();
    Set<String> names = new HashSet<>();
    for (PastRun run : runs) {
      RunStarted start = run.start();
      String name =
          names.add(run.name()) ? run.name() : Words.printable(run.folder().path().toString());
      try {
        Object origin =
            start.simulated() ? List.of(start.seed(), run.replayedTable()) : start.epochMs();
        for (List<DevicePath> paths :
            Grouping.by(run.paths(indicators, notes), DevicePath::device).values()) {
          // The baseline differs between test conditions, but is the same in a copy.
          devices.merge(
              List.of(origin, paths.get(0).device(), paths.get(0).baseline()),
              paths.stream().map(path -> path.withRun(name)).toList(),
              (one, other) -> lastTime(other) > lastTime(one) ? other : one);
        }
      } catch (IOException | RuntimeException e) {
        notes.accept(name + " is not used: " + Words.cause(e));
      }
    }
    return devices.values().stream().flatMap(List::stream).toList();
  }

  private static double lastTime(List<DevicePath> paths) {
    return Collections.max(paths.get(0).times());
  }

  /** A sentence that names the runs from which these devices come. */
  public static String describe(List<DevicePath> devices) {
    if (devices.isEmpty()) {
      return "Forecasts have no earlier run to learn from";
    }
    List<DevicePath> oneEach =
        Grouping.by(devices, DevicePath::name).values().stream()
            .map(paths -> paths.get(0))
            .toList();
    Map<String, List<DevicePath>> byRun = Grouping.by(oneEach, DevicePath::run);
    StringJoiner sentence = new StringJoiner(", ", "Forecasts learn from ", "");
    byRun.forEach(
        (run, paths) -> {
          long failed =
              paths.stream().filter(path -> path.fate() != DevicePath.Fate.NOT_FAILED).count();
          sentence.add(
              run + " (" + Words.count(paths.size(), "device") + ", " + failed + " failed)");
        });
    return sentence.toString();
  }

  /** Adds the usable runs. Runs that are rejected for the same reason share one note. */
  private void addUsable(List<PastRun> latestFirst, Path path) throws IOException {
    Map<String, List<String>> unused = new LinkedHashMap<>();
    int before = runs.size();
    for (PastRun run : latestFirst) {
      if (runs.size() - before == MAX_RUNS) {
        notes.accept("only the latest " + MAX_RUNS + " runs in " + path + " are used");
        break;
      }
      Optional<String> rejection =
          target.isPresent() ? rejection(target.get(), run) : Optional.empty();
      rejection.ifPresentOrElse(
          reason -> unused.computeIfAbsent(reason, none -> new ArrayList<>()).add(run.name()),
          () -> runs.add(run));
    }
    unused.forEach(
        (reason, names) -> {
          String others = "; the same goes for " + Words.count(names.size() - 1, "other run");
          notes.accept(
              names.get(0) + " is not used: " + reason + (names.size() == 1 ? "" : others));
        });
  }

  private static Optional<String> rejection(TargetRun target, PastRun run) throws IOException {
    RunStarted own = target.start;
    RunStarted other = run.start();
    // Two different simulations can have equal start entries, to the millisecond.
    if (other.equals(own) && !own.simulated()) {
      return Optional.of("it is the run itself");
    }
    if (!other.forecastUnit().equals(own.forecastUnit())) {
      return Optional.of("it is another kind of test");
    }
    if (!other.simulated()) {
      return Optional.empty();
    }
    if (!own.simulated()) {
      return Optional.of("it is simulated, and this run is real");
    }
    Optional<String> replayed = run.replayedTable();
    if (other.seed() == own.seed() || (replayed.isPresent() && replayed.equals(target.replayed))) {
      return Optional.of("it simulated the same devices");
    }
    return replayed.isPresent() == target.replayed.isPresent()
        ? Optional.empty()
        : Optional.of("only one of the two runs replays a table");
  }

  private static String part(RunStarted run) {
    return run.partNumber().strip().toUpperCase(Locale.ROOT);
  }
}
