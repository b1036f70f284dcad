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
  private boolean missingKeysIgnored;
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

  /** Makes this section look in {@code base} for each key that it does not have itself. */
  public Section withFallback(Section base) {
    fallback = base;
    return this;
  }

  /** Returns the value of a required key. */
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

  /** Returns the value of an optional key. */
  public Optional<Value> find(String key) {
    known.add(key);
    Optional<Value> inherited = fallback == null ? Optional.empty() : fallback.find(key);
    return Optional.ofNullable(values.get(key)).or(() -> inherited);
  }

  /**
   * Returns the key's value. If the key is absent, returns a blank value at this section's line.
   */
  public Value at(String key) {
    return find(key).orElseGet(() -> new Value(file, path(key), self.line(), null));
  }

  /** Returns an optional section, which is empty if it is left out. */
  public Section optionalSection(String key) {
    return at(key).section();
  }

  /** Returns an empty section, to use in place of a section that has no meaning in this file. */
  public Section emptySection() {
    return new Value(file, self.path(), self.line(), null).section();
  }

  /** Returns every entry, for a section in which the user chooses the keys. */
  public Map<String, Value> entries() {
    known.addAll(values.keySet());
    return Collections.unmodifiableMap(values);
  }

  /** Whether the section has all these keys, which shows that the file is of another kind. */
  public boolean hasKeys(String... keys) {
    return values.keySet().containsAll(List.of(keys));
  }

  /** Suppresses the reports of missing keys, because a recorded fault explains them. */
  void ignoreMissingKeys() {
    missingKeysIgnored = true;
  }

  void noteUnknownAndMissingKeys() {
    for (Map.Entry<String, Value> entry : values.entrySet()) {
      String key = entry.getKey();
      if (!known.contains(key)) {
        // A misspelt key counts as one fault, and not as an unknown key plus a missing key.
        Optional<String> meant = Words.nearest(key, missing);
        meant.ifPresent(missing::remove);
        String remedy = Words.suggest(key, meant.map(Set::of).orElse(known));
        file.note(entry.getValue().line(), "unknown key " + Words.quote(path(key)), remedy);
      }
    }
    if (!missingKeysIgnored) {
      String under = self.path().isEmpty() ? "" : " under '" + self.path() + "'";
      for (String key : missing) {
        file.note(
            self.line(), "'" + path(key) + "' is missing", "Add a line '" + key + ": …'" + under);
      }
    }
  }

  private String path(String key) {
    return Words.printable(self.path().isEmpty() ? key : self.path() + "." + key);
  }
}
