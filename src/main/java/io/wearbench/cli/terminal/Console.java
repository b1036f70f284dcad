package io.wearbench.cli.terminal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's words go: results to standard output, everything else to standard error. */
public final class Console {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  public boolean json;

  private final List<String> warnings = new ArrayList<>();

  /** For a result that is too long to be held. */
  public PrintWriter out() {
    return spec.commandLine().getOut();
  }

  public PrintWriter err() {
    return spec.commandLine().getErr();
  }

  /** Those so far. */
  public List<String> warnings() {
    return warnings;
  }

  public void warn(String message) {
    warnings.add(message);
    err().println("warning: " + message);
  }

  public void result(List<String> lines, Object object) {
    result(() -> lines, () -> object);
  }

  /** Only the form that is wanted is worked out. */
  public void result(Supplier<List<String>> lines, Supplier<Object> object) {
    PrintWriter out = out();
    (json ? List.of(toJson(object.get())) : lines.get()).forEach(out::println);
    out.flush();
  }

  public static String toJson(Object object) {
    try {
      return new ObjectMapper().writeValueAsString(object);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Java 17 cannot ask about standard error alone, so the launcher does. */
  public static boolean isTerminal() {
    String told = System.getProperty("wearbench.terminal");
    return !"dumb".equals(System.getenv("TERM"))
        && (told == null ? hasConsole() : Boolean.parseBoolean(told));
  }

  /** A command that the user can paste into a shell. */
  public static String suggest(Object... words) {
    return Stream.concat(launcher(), Stream.of(words))
        .map(String::valueOf)
        .map(
            word -> word.matches("[\\w./:=@%+,-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", "  ", ""));
  }

  /** As this process was started. */
  private static Stream<String> launcher() {
    String told = System.getProperty("wearbench.launcher");
    String classPath = System.getProperty("java.class.path", "");
    return told == null
            && classPath.endsWith(".jar")
            && System.getProperty("sun.java.command", "").startsWith(classPath)
        ? Stream.of("java", "-jar", classPath)
        : Stream.of(Objects.requireNonNullElse(told, "wearbench"));
  }

  /** From Java 22 on there is a console even in a pipe. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    return Runtime.version().feature() < 22 && System.console() != null;
  }
}
