package io.wearbench.base.input;

import io.wearbench.base.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;

/**
 * A YAML file that is being read. A faulty value is recorded and replaced by a placeholder, so that
 * reading continues and finds the other faults. Use the result only if there was no fault.
 */
public final class YamlFile {
  public static final int MAX_MEGABYTES = 1;
  private static final int MAX_DEPTH = 20;
  private static final LoadSettings SETTINGS = LoadSettings.builder().build();

  private final TextFile source;
  private final Problems problems;
  private final List<Section> sections = new ArrayList<>();

  private YamlFile(TextFile source, Problems problems) {
    this.source = source;
    this.problems = problems;
  }

  /**
   * Gives the file's top level to {@code reader}, then reports every key that it did not ask for.
   *
   * @throws BadInputException if the file is not YAML at all
   */
  public static <T> T read(TextFile file, Problems problems, Function<Section, T> reader) {
    YamlFile yaml = new YamlFile(file, problems);
    T result = reader.apply(new Value(yaml, "", 1, parse(file)).section());
    yaml.sections.forEach(Section::noteUnknownAndMissingKeys);
    return result;
  }

  /** Returns plain maps, lists and scalars. The file must have passed {@link #read}. */
  public static @Nullable Object load(TextFile file) {
    return new Load(SETTINGS).loadFromString(normalize(file));
  }

  void register(Section section) {
    sections.add(section);
  }

  /** Records a value or key that cannot be read. */
  void note(int line, String message, String remedy) {
    problems.add(problem(line, message, remedy));
  }

  /** Returns false if the check is waived. See {@link Problems#failCheck}. */
  boolean failCheck(int line, String message, String remedy) {
    return problems.failCheck(problem(line, message, remedy));
  }

  private Problem problem(int line, String message, String remedy) {
    boolean garbled = source.encodingAssumed() && message.matches(".*'[^']*[^ -~°µ±][^']*'.*");
    String saveAsUtf8 = "The file is not in UTF-8, which may have garbled this; save it as UTF-8";
    return new Problem(source.name(), line, message, garbled ? saveAsUtf8 : remedy);
  }

  static int line(Optional<Mark> mark) {
    return mark.map(at -> at.getLine() + 1).orElse(0);
  }

  /** Removes invisible faults: no-break spaces pasted from a web page, and trailing blanks. */
  private static String normalize(TextFile file) {
    return file.text()
        .replace('\u00A0', ' ')
        .lines()
        .map(String::stripTrailing)
        .collect(Collectors.joining("\n"));
  }

  private static Node parse(TextFile file) {
    String text = normalize(file);
    try {
      refuseDeepNesting(file.name(), text);
      return new Compose(SETTINGS)
          .composeString(text)
          .filter(MappingNode.class::isInstance)
          .orElseThrow(
              () ->
                  new BadInputException(
                      file.name(),
                      1,
                      "the file holds no 'key: value' lines",
                      "Start from an example; 'wearbench init DIR' writes them"));
    } catch (MarkedYamlEngineException e) {
      int line = line(e.getProblemMark());
      String remedy =
          "Check the indentation, colons, brackets and quotes here and on the line above";
      if (text.lines().skip(Math.max(0, line - 1)).findFirst().orElse("").contains("\t")) {
        remedy = "Use spaces, not tabs";
      } else if (e.getProblem().contains("alias")) {
        remedy = "Put quotes around a value that begins with *";
      }
      String message = "this is not valid YAML (" + Words.printable(e.getProblem()) + ")";
      throw new BadInputException(file.name(), line, message, remedy);
    } catch (ReaderException e) {
      int line = 1 + (int) text.codePoints().limit(e.getPosition()).filter(c -> c == '\n').count();
      throw new BadInputException(
          file.name(), line, "this line holds a control character", "Type the line again");
    } catch (YamlEngineException e) {
      throw new BadInputException(
          file.name(),
          0,
          "this is not valid YAML (" + Words.cause(e) + ")",
          "Write it as plain 'key: value' lines");
    }
  }

  /** Counts the depth on the flat stream of events first, because the composer is recursive. */
  private static void refuseDeepNesting(String name, String text) {
    int depth = 0;
    for (Event event : new Parse(SETTINGS).parseString(text)) {
      if (event instanceof CollectionEndEvent) {
        depth--;
      } else if (event instanceof CollectionStartEvent && ++depth > MAX_DEPTH) {
        throw new BadInputException(
            name,
            line(event.getStartMark()),
            "the file nests deeper than " + MAX_DEPTH + " levels",
            "Check its brackets and indentation");
      }
    }
  }
}
