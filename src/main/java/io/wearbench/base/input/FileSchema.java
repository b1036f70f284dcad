package io.wearbench.base.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wearbench.base.Bundled;
import io.wearbench.base.Json;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Makes the JSON Schema with which an editor completes and checks the keys of a YAML file. The
 * values are checked only roughly, because {@code check} does that.
 *
 * <p>The source is a short YAML file of named sections, of which {@code file} is the top level. In
 * a section, a key that ends in {@code !} is required, and one that ends in {@code []} takes one
 * value or a list. The key {@code *} stands for any name, {@code .} describes the section, and
 * {@code ..} names the sections whose keys it also has. A key's value is a section, or a text of
 * the form {@code TYPE or TYPE | description}. A type is a section's name, a {@link Dimension},
 * {@code text}, {@code count}, {@code number}, {@code flag}, or {@code one of} and its words.
 */
public final class FileSchema {
  private static final String ONE_OF = "one of ";

  private final JsonNode sections;

  private FileSchema(String name) {
    sections = Json.MAPPER.valueToTree(YamlFile.load(Bundled.read("keys/" + name + ".yaml")));
  }

  /** {@code name} is {@code campaign} or {@code rig}. */
  public static ObjectNode of(String name) {
    FileSchema source = new FileSchema(name);
    ObjectNode schema =
        object()
            .put("$schema", "http://json-schema.org/draft-07/schema#")
            .put("title", "A " + name + " file of Wearbench");
    schema.setAll(source.section(source.sections.get("file")));
    ObjectNode definitions = schema.putObject("definitions");
    source.sections.properties().stream()
        .filter(named -> !named.getKey().equals("file"))
        .forEach(named -> definitions.set(named.getKey(), source.section(named.getValue())));
    if (name.equals("campaign")) {
      allowSignalsOfPrograms(schema);
    }
    return schema;
  }

  /** The keys of a program's {@code stop} are the names of its own signals. */
  private static void allowSignalsOfPrograms(ObjectNode schema) {
    schema.withObject("/properties/stop").remove("additionalProperties");
    schema.putObject("if").putArray("required").add("program");
    ArrayNode known = schema.withObject("/else/properties/stop/propertyNames").putArray("enum");
    schema.at("/properties/stop/properties").fieldNames().forEachRemaining(known::add);
  }

  private ObjectNode section(JsonNode keys) {
    ObjectNode schema = object();
    // A section that is left empty is read as null.
    schema.putArray("type").add("object").add("null");
    schema.put("additionalProperties", false);
    addKeys(keys, schema);
    return schema;
  }

  private void addKeys(JsonNode keys, ObjectNode schema) {
    for (Map.Entry<String, JsonNode> key : keys.properties()) {
      JsonNode value = key.getValue();
      switch (key.getKey()) {
        case "." -> schema.set("description", value);
        case ".." ->
            Stream.of(value.asText().split(" ", -1))
                .forEach(other -> addKeys(sections.get(other), schema));
        case "*" -> schema.set("additionalProperties", value(value, false));
        default -> {
          String name = key.getKey().replaceAll("[!\\[\\]]", "");
          schema
              .withObjectProperty("properties")
              .set(name, value(value, key.getKey().endsWith("[]")));
          if (key.getKey().contains("!")) {
            schema.withArrayProperty("required").add(name);
          }
        }
      }
    }
  }

  private ObjectNode value(JsonNode source, boolean mayBeList) {
    String[] typesAndDescription = source.asText().split(" \\| ", 2);
    ArrayNode choices = Json.MAPPER.createArrayNode();
    if (source.isObject()) {
      choices.add(section(source));
    } else {
      Stream.of(typesAndDescription[0].split(" or ", -1)).map(this::type).forEach(choices::add);
    }
    if (mayBeList) {
      ArrayNode items = choices.deepCopy();
      choices.addObject().put("type", "array").putObject("items").set("anyOf", items);
    }
    // Draft 7 ignores whatever stands beside a reference.
    ObjectNode schema =
        choices.size() == 1 && !choices.get(0).has("$ref")
            ? (ObjectNode) choices.get(0)
            : object().set("anyOf", choices);
    return typesAndDescription.length == 1
        ? schema
        : schema.put("description", typesAndDescription[1]);
  }

  private ObjectNode type(String name) {
    if (sections.has(name)) {
      return object().put("$ref", "#/definitions/" + name);
    }
    if (name.startsWith(ONE_OF)) {
      return oneOf(List.of(name.substring(ONE_OF.length()).split(" ", -1)));
    }
    return switch (name) {
      case "text", "count", "number" -> scalar("string", "number");
      case "flag" -> scalar("boolean", "string");
      default -> {
        ObjectNode quantity =
            scalar("string")
                .put("pattern", "\\d.*[^\\d\\s.,]")
                .put("patternErrorMessage", "Write a number with its unit.");
        quantity
            .putArray("examples")
            .add(Dimension.valueOf(name.toUpperCase(Locale.ROOT)).example());
        yield quantity;
      }
    };
  }

  /** An editor offers the words, and the readers take them in any letter case. */
  private static ObjectNode oneOf(List<String> words) {
    String anyCase =
        Pattern.compile("\\p{Alpha}")
            .matcher(String.join("|", words))
            .replaceAll(
                letter ->
                    "["
                        + letter.group().toLowerCase(Locale.ROOT)
                        + letter.group().toUpperCase(Locale.ROOT)
                        + "]");
    ObjectNode schema = object();
    ArrayNode choices = schema.putArray("anyOf");
    words.forEach(choices.addObject().putArray("enum")::add);
    choices.add(scalar("string").put("pattern", "^(" + anyCase + ")$"));
    return schema;
  }

  private static ObjectNode scalar(String... types) {
    ObjectNode schema = object();
    Stream.of(types).forEach(schema.putArray("type")::add);
    return schema;
  }

  private static ObjectNode object() {
    return Json.MAPPER.createObjectNode();
  }
}
