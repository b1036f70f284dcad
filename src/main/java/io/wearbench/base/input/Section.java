package io.wearbench.base.input;

import io.wearbench.base.Words;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/** A YAML mapping that remembers which keys were asked for. */
public final class Section {
  private final YamlFile file;
  private final Value self;
  private final Map<String, Value> values = new LinkedHashMap<>();
  private final Set<String> known = new LinkedHashSet<>();
  private final Set<String> missing = new LinkedHashSet<>();
  private boolean excused;
  private @Nullable Section fallback;

  Section(YamlFile file, Value self, List<NodeTuple> entries) {
    this.file = file;
    this.self = self;
    for (NodeTuple entry : entries) {
      int line = YamlFile.line(entry.getKeyNode().getStartMark());
      String key =
          entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue().strip() : "?";
      Value earlier =
          values.putIfAbsent(key, new Value(file, path(key), line, entry.getValueNode()));
      if (earlier != null) {
        file.note(
            line,
            Words.quote(key) + " is already set on line " + earlier.line(),
            "Remove one of them");
      }
    }
    file.register(this);
  }

  /** From now on, a key that is not here is looked for in {@code base}. */
  public Section over(Section base) {
    fallback = base;
    return this;
  }

  /** A key that must be there. */
  public Value get(String key) {
    if (fallback != null && !values.containsKey(key)) {
      known.add(key);
      return fallback.get(key);
    }
    if (!values.containsKey(key)) {
      missing.add(key);
    }
    return at(key);
  }

  /** A key that may be left out. */
  public Optional<Value> find(String key) {
    known.add(key);
    Optional<Value> inherited = fallback == null ? Optional.empty() : fallback.find(key);
    return Optional.ofNullable(values.get(key)).or(() -> inherited);
  }

  /** The key, for noting a fault at its line, or at this section's line if it was left out. */
  public Value at(String key) {
    return find(key).orElseGet(() -> new Value(file, path(key), self.line(), null));
  }

  /** A section that may be left out, in which case it is empty. */
  public Section optionalSection(String key) {
    return at(key).section();
  }

  /** An empty section, in place of one that has no meaning in this file. */
  public Section none() {
    return new Value(file, self.path(), self.line(), null).section();
  }

  /** Every entry, where the user chooses the keys. */
  public Map<String, Value> entries() {
    known.addAll(values.keySet());
    return Collections.unmodifiableMap(values);
  }

  /** Whether all these keys are there, which marks a file of another kind. */
  public boolean looksLike(String... keys) {
    return values.keySet().containsAll(List.of(keys));
  }

  /** Reports no missing keys, because a fault that explains them has been noted. */
  void excuse() {
    excused = true;
  }

  void noteUnknownAndMissingKeys() {
    values.forEach(
        (key, value) -> {
          if (!known.contains(key)) {
            // A misspelt key is one fault, not an unknown key and a missing one.
            Optional<String> meant = Words.nearest(key, missing);
            meant.ifPresent(missing::remove);
            file.note(
                value.line(),
                "unknown key " + Words.quote(path(key)),
                Words.suggest(key, meant.map(Set::of).orElse(known)));
          }
        });
    if (!excused) {
      missing.forEach(
          key ->
              file.note(
                  self.line(),
                  "'" + path(key) + "' is missing",
                  "Add a line '"
                      + key
                      + ": …'"
                      + (self.path().isEmpty() ? "" : " under '" + self.path() + "'")));
    }
  }

  private String path(String key) {
    return Words.printable(self.path().isEmpty() ? key : self.path() + "." + key);
  }
}
