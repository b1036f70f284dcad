package io.wearbench.app.stored;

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
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the runs that a forecast may learn from, and reads their devices. */
public final class EarlierRuns {
  /** Of more than this in one folder, the latest are used. */
  private static final int MOST_RUNS = 50;

  /** The run that is to learn. {@code replayed} is the table that its devices follow, if any. */
  public record Pupil(RunStarted start, Optional<String> replayed) {}

  private final Optional<Pupil> pupil;
  private final Consumer<String> notes;
  private final List<PastRun> runs = new ArrayList<>();

  /** With no pupil, the learner is a table, and any run will do. */
  public EarlierRuns(Optional<Pupil> pupil, Consumer<String> notes) {
    this.pupil = pupil;
    this.notes = notes;
  }

  /** Takes a run that the user has named, or the runs of the pupil's part in a folder of runs. */
  public void add(Path path) throws IOException {
    if (PastRun.isRun(path)) {
      take(List.of(PastRun.open(path)), path);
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
        run -> pupil.filter(own -> !part(own.start).equals(part(run.start()))).isPresent());
    if (found.stream().map(run -> part(run.start())).distinct().count() > 1) {
      throw new BadInputException(
          path,
          0,
          "the runs in this folder are of several parts",
          "Name the runs that apply, each with --history");
    }
    found.sort(Comparator.comparingLong(run -> -run.start().epochMs()));
    take(found, path);
  }

  public List<PastRun> runs() {
    return runs;
  }

  /** A device that is there twice, in a copied folder or a repeated simulation, counts once. */
  public List<DevicePath> devices(Signal indicator) {
    Map<List<Object>, DevicePath> devices = new LinkedHashMap<>();
    Set<String> names = new HashSet<>();
    for (PastRun run : runs) {
      RunStarted start = run.start();
      String name =
          names.add(run.name()) ? run.name() : Words.printable(run.folder().path().toString());
      try {
        Object origin = start.simulated() ? List.of(start.seed(), run.replayed()) : start.epochMs();
        for (DevicePath path : run.devices(indicator, notes)) {
          // The first reading tells conditions apart, and is the same in a copy.
          devices.merge(
              List.of(origin, path.device(), path.baseline()),
              path.from(name),
              (one, other) ->
                  Collections.max(other.times()) > Collections.max(one.times()) ? other : one);
        }
      } catch (IOException | RuntimeException e) {
        notes.accept(name + " is not used: " + Words.cause(e));
      }
    }
    return List.copyOf(devices.values());
  }

  /** Which runs these devices are of, in a sentence. */
  public static String describe(List<DevicePath> devices) {
    if (devices.isEmpty()) {
      return "Forecasts have no earlier run to learn from";
    }
    Map<String, List<DevicePath>> byRun =
        devices.stream()
            .collect(
                Collectors.groupingBy(DevicePath::run, LinkedHashMap::new, Collectors.toList()));
    return byRun.entrySet().stream()
        .map(
            run ->
                run.getKey()
                    + " ("
                    + Words.count(run.getValue().size(), "device")
                    + ", "
                    + run.getValue().stream()
                        .filter(path -> path.fate() != DevicePath.Fate.NOT_FAILED)
                        .count()
                    + " failed)")
        .collect(Collectors.joining(", ", "Forecasts learn from ", ""));
  }

  /** Each reason gets one note, since a folder may hold many rehearsals. */
  private void take(List<PastRun> latestFirst, Path path) throws IOException {
    Map<String, List<String>> unused = new LinkedHashMap<>();
    int before = runs.size();
    for (PastRun run : latestFirst) {
      if (runs.size() - before == MOST_RUNS) {
        notes.accept("only the latest " + MOST_RUNS + " runs in " + path + " are used");
        break;
      }
      Optional<String> objection =
          pupil.isPresent() ? objection(pupil.get(), run) : Optional.empty();
      objection.ifPresentOrElse(
          why -> unused.computeIfAbsent(why, none -> new ArrayList<>()).add(run.name()),
          () -> runs.add(run));
    }
    unused.forEach(
        (why, names) ->
            notes.accept(
                names.get(0)
                    + " is not used: "
                    + why
                    + (names.size() == 1
                        ? ""
                        : "; the same goes for " + Words.count(names.size() - 1, "other run"))));
  }

  private static Optional<String> objection(Pupil pupil, PastRun run) throws IOException {
    RunStarted own = pupil.start;
    RunStarted other = run.start();
    // Two simulations can begin alike to the millisecond.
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
    Optional<String> replayed = run.replayed();
    if (other.seed() == own.seed() || (replayed.isPresent() && replayed.equals(pupil.replayed))) {
      return Optional.of("it simulated the same devices");
    }
    return replayed.isPresent() == pupil.replayed.isPresent()
        ? Optional.empty()
        : Optional.of("only one of the two runs replays a table");
  }

  private static String part(RunStarted run) {
    return run.partNumber().strip().toUpperCase(Locale.ROOT);
  }
}
