package io.wearbench.base.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.wearbench.base.Bundled;
import io.wearbench.base.Json;
import io.wearbench.base.Words;
import io.wearbench.bench.driver.Role;
import io.wearbench.bench.rig.RigReader;
import io.wearbench.campaign.settings.SetupReader;
import io.wearbench.data.records.Signal;
import io.wearbench.testing.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the schemas that {@code init} writes against the readers, in both directions. */
class FileSchemaTest {
  private static final String UNKNOWN = "zzzzzzzz";

  @TempDir static Path folder;

  @BeforeAll
  static void init() {
    Invocation.of("init", folder).expect(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"campaign", "rig"})
  void everyExampleNamesItsSchemaAndIsValid(String kind) throws IOException {
    for (Path file : examples(kind)) {
      Path named =
          file.resolveSibling(
              Files.readAllLines(file).get(0).replace("# yaml-language-server: $schema=", ""));
      assertThat(named.normalize()).isEqualTo(schemaFile(kind));
      assertThat(errors(kind, Files.readString(file))).as(file.toString()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "on_time:|ontime:|ontime",
        "on_time: 2 s|on_time: 2|on_time",
        "preset: pcsec|preset: fast|enum",
        "tj_max:|tjmax:|tjmax",
        "name: qualify-cycling|#|name"
      })
  void aMistakeIsMarked(String old, String mistake, String word) throws IOException {
    String text = Files.readString(folder.resolve("campaigns/qualify-cycling.yaml"));
    assertThat(errors("campaign", text.replace(old, mistake)).toString()).contains(word);
  }

  /** A reader answers an unknown key with the keys that it knows at that place. */
  @ParameterizedTest
  @ValueSource(strings = {"campaign", "rig"})
  void theSchemaHasEachKeyThatAReaderOffers(String kind) throws IOException {
    JsonNode schema = Json.MAPPER.readTree(schemaFile(kind).toFile());
    Set<String> tried = new HashSet<>();
    Set<String> offered = new TreeSet<>();
    for (Path file : examples(kind)) {
      JsonNode tree = tree(Files.readString(file));
      IdentityHashMap<ObjectNode, List<JsonNode>> sections = new IdentityHashMap<>();
      findSections(tree, schema, schema, sections);
      for (var section : sections.entrySet()) {
        Set<String> inSchema = new TreeSet<>();
        section
            .getValue()
            .forEach(
                choice -> choice.path("properties").fieldNames().forEachRemaining(inSchema::add));
        String keys = section.getKey().propertyStream().map(Map.Entry::getKey).toList().toString();
        // The keys of a program's 'stop' are its own signals.
        boolean ownNames =
            inSchema.isEmpty()
                || (tree.has("program") && section.getKey().equals(tree.get("stop")));
        if (!ownNames && tried.add(keys + inSchema)) {
          section.getKey().put(UNKNOWN, 1);
          List<String> known =
              offeredKeys(
                  kind,
                  Files.writeString(file.resolveSibling("tried.json"), tree.toPrettyString()));
          section.getKey().remove(UNKNOWN);
          // The tests register a kind of stress of their own.
          assertThat(known)
              .as(file + " " + keys)
              .filteredOn(key -> !key.equals("hot_storage"))
              .isSubsetOf(inSchema);
          offered.addAll(known);
        }
      }
    }
    assertThat(offered).hasSizeGreaterThan(60);
  }

  /** The examples do not have every section, so this looks at the readers' text as well. */
  @ParameterizedTest
  @CsvSource({"campaign, campaign", "rig, bench/rig"})
  void theSchemaAndTheReadersNameTheSameKeys(String kind, String readers) throws IOException {
    StringBuilder source = new StringBuilder();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java/io/wearbench", readers))) {
      // The calibration file is of a third kind.
      for (Path file :
          files
              .filter(
                  file ->
                      file.toString().endsWith(".java") && !file.endsWith("CalibrationFile.java"))
              .toList()) {
        source.append(Files.readString(file));
      }
    }
    if (kind.equals("rig")) {
      source.append(
          Files.readString(Path.of("src/main/java/io/wearbench/bench/driver/LinkReader.java")));
      source.append(
          Files.readString(Path.of("src/main/java/io/wearbench/bench/driver/Ratings.java")));
    }
    Set<String> inSchema = new TreeSet<>();
    Json.MAPPER
        .readTree(schemaFile(kind).toFile())
        .findValues("properties")
        .forEach(keys -> collectKeys(keys, inSchema));
    List<String> asked =
        Pattern.compile("\\.(?:get|find|optionalSection)\\(\"(\\w+)\"\\)")
            .matcher(source)
            .results()
            .map(key -> key.group(1))
            .toList();
    // A driver names the keys of its own settings.
    assertThat(inSchema)
        .containsAll(
            asked.stream().filter(key -> !List.of("sense", "when_off").contains(key)).toList());
    List<String> ofConstants =
        Stream.concat(Stream.of(Signal.values()), Stream.of(Role.values()))
            .map(Words::key)
            .toList();
    assertThat(inSchema)
        .allMatch(key -> ofConstants.contains(key) || source.indexOf('"' + key + '"') >= 0);
  }

  private static void collectKeys(JsonNode properties, Set<String> keys) {
    properties.fieldNames().forEachRemaining(keys::add);
    properties.findValues("properties").forEach(inner -> collectKeys(inner, keys));
  }

  /** Finds each mapping in a file, with the parts of the schema that may describe it. */
  private static void findSections(
      JsonNode node,
      JsonNode rule,
      JsonNode schema,
      IdentityHashMap<ObjectNode, List<JsonNode>> found) {
    if (rule.has("$ref")) {
      findSections(node, schema.at(rule.get("$ref").asText().substring(1)), schema, found);
    } else if (rule.has("anyOf")) {
      rule.get("anyOf").forEach(choice -> findSections(node, choice, schema, found));
    } else if (node.isArray() && rule.has("items")) {
      node.forEach(item -> findSections(item, rule.get("items"), schema, found));
    } else if (node instanceof ObjectNode section
        && rule.path("type").toString().contains("object")) {
      found.computeIfAbsent(section, unused -> new ArrayList<>()).add(rule);
      section
          .properties()
          .forEach(
              key ->
                  findSections(
                      key.getValue(),
                      rule.path("properties").has(key.getKey())
                          ? rule.get("properties").get(key.getKey())
                          : rule.path("additionalProperties"),
                      schema,
                      found));
    }
  }

  private static List<String> offeredKeys(String kind, Path file) {
    Problems problems = new Problems();
    try {
      if (kind.equals("rig")) {
        RigReader.read(file, Optional.empty(), problems);
      } else {
        SetupReader.read(file);
      }
    } catch (BadInputException e) {
      problems.add(e);
    }
    assertThat(problems.found()).anyMatch(problem -> problem.message().contains(UNKNOWN));
    return problems.found().stream()
        .filter(problem -> problem.message().contains(UNKNOWN))
        .flatMap(
            problem -> Stream.of(problem.remedy().replace("Use one of: ", "").split(", | … ", -1)))
        .toList();
  }

  private static List<String> errors(String kind, String yaml) throws IOException {
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(Json.MAPPER.readTree(schemaFile(kind).toFile()));
    return schema.validate(tree(yaml)).stream()
        .map(error -> error.getKeyword() + " " + error)
        .toList();
  }

  private static JsonNode tree(String yaml) {
    return Json.MAPPER.valueToTree(YamlFile.load(new TextFile("example", yaml, false)));
  }

  private static Path schemaFile(String kind) {
    return folder.resolve("schemas/" + kind + ".schema.json");
  }

  private static List<Path> examples(String kind) {
    return Bundled.list("rig-configs/" + kind + "s").stream()
        .map(name -> folder.resolve(kind + "s/" + name))
        .toList();
  }
}
