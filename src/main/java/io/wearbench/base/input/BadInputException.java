package io.wearbench.base.input;

import java.util.List;
import java.util.stream.Collectors;

/** Input that the user has to fix. */
public final class BadInputException extends RuntimeException {
  private final List<Problem> problems;

  public BadInputException(List<Problem> problems) {
    super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
    this.problems = List.copyOf(problems);
  }

  /** A fault in {@code source}, which is a file or an option. */
  public BadInputException(Object source, int line, String message, String remedy) {
    this(List.of(new Problem(source.toString(), line, message, remedy)));
  }

  public List<Problem> problems() {
    return problems;
  }
}
