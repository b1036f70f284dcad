package io.wearbench.bench.driver;

import io.wearbench.base.Bundled;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.input.Problems;
import io.wearbench.base.input.TextFile;
import io.wearbench.base.input.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds drivers by name, first in the user's folder and then in the jar. */
public final class Drivers {
  private static final Pattern FILE = Pattern.compile("(?i)([^.].*)\\.ya?ml");

  private final Map<String, Supplier<TextFile>> files = new TreeMap<>();

  public Drivers() {
    for (String file : Bundled.list("drivers")) {
      files.put(stem(file), () -> Bundled.read("drivers/" + file));
    }
  }

  public void addFolder(Path folder) {
    try (Stream<Path> paths = Files.list(folder)) {
      paths.sorted().filter(Drivers::isDriverFile).forEach(this::addFile);
    } catch (IOException e) {
      throw new BadValueException(
          "the folder " + folder + " cannot be read",
          "Give the path of a folder of drivers, relative to this file");
    }
  }

  /** Hidden files do not count, because editors and operating systems create them. */
  public static boolean isDriverFile(Path path) {
    return FILE.matcher(String.valueOf(path.getFileName())).matches();
  }

  /** Returns the driver's name. */
  public String addFile(Path path) {
    String name = stem(String.valueOf(path.getFileName()));
    files.put(name, () -> TextFile.read(path, YamlFile.MAX_MEGABYTES));
    return name;
  }

  public Set<String> names() {
    return files.keySet();
  }

  /** All drivers whose files have no faults. */
  public List<Driver> all() {
    return names().stream().flatMap(name -> load(name, new Problems()).stream()).toList();
  }

  /** Returns empty if the file has faults, and adds the faults to {@code problems}. */
  public Optional<Driver> load(String name, Problems problems) {
    Problems fileProblems = problems.forPart();
    try {
      Driver driver =
          DriverReader.read(
              name, Objects.requireNonNull(files.get(name), name).get(), fileProblems);
      fileProblems.throwIfAny();
      return Optional.of(driver);
    } catch (BadInputException e) {
      problems.add(e);
      return Optional.empty();
    }
  }

  private static String stem(String file) {
    return file.substring(0, file.lastIndexOf('.'));
  }
}
