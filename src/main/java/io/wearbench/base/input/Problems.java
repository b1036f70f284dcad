package io.wearbench.base.input;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Collects faults, so that a user sees all of them at once. */
public final class Problems {
  private final Set<Problem> found = new LinkedHashSet<>();

  private final Predicate<String> stored;
  private final Set<Problem> waived;

  public Problems() {
    this(file -> false);
  }

  /**
   * {@code stored} tells, by a file's name, that a run has stored it. Such a file passed the checks
   * of its day, and a later, stricter check must not lock the run out.
   */
  public Problems(Predicate<String> stored) {
    this(stored, new LinkedHashSet<>());
  }

  private Problems(Predicate<String> stored, Set<Problem> waived) {
    this.stored = stored;
    this.waived = waived;
  }

  /** An empty collection that waives the same checks, for a part that is judged by itself. */
  public Problems forPart() {
    return new Problems(stored, waived);
  }

  /**
   * Notes a value that can be read, and fails a check. False if its file is excused from checks.
   */
  boolean failCheck(Problem problem) {
    boolean counts = !stored.test(problem.file());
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
