package io.wearbench.base.input;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Collects faults, so that a user sees all of them at once. */
public final class Problems {
  private final Set<Problem> found = new LinkedHashSet<>();

  private final Predicate<String> isStoredFile;
  private final Set<Problem> waived;

  public Problems() {
    this(file -> false);
  }

  /**
   * {@code isStoredFile} says, from a file's name, whether a run has stored the file. Such a file
   * passed the checks of its time, and a later, stricter check must not block the run.
   */
  public Problems(Predicate<String> isStoredFile) {
    this(isStoredFile, new LinkedHashSet<>());
  }

  private Problems(Predicate<String> isStoredFile, Set<Problem> waived) {
    this.isStoredFile = isStoredFile;
    this.waived = waived;
  }

  /** Returns an empty collection that waives the same checks, for a part that is checked alone. */
  public Problems forPart() {
    return new Problems(isStoredFile, waived);
  }

  /** Records a value that can be read but fails a check. Returns false if the check is waived. */
  boolean failCheck(Problem problem) {
    boolean counts = !isStoredFile.test(problem.file());
    (counts ? found : waived).add(problem);
    return counts;
  }

  /** The checks that stored files have failed. */
  public List<Problem> waived() {
    return List.copyOf(waived);
  }

  public List<Problem> found() {
    return List.copyOf(found);
  }

  public void add(Problem problem) {
    found.add(problem);
  }

  public void add(BadInputException failure) {
    found.addAll(failure.problems());
  }

  public int count() {
    return found.size();
  }

  public void throwIfAny() {
    if (!found.isEmpty()) {
      throw new BadInputException(
          found.stream()
              .sorted(Comparator.comparing(Problem::file).thenComparingInt(Problem::line))
              .toList());
    }
  }
}
