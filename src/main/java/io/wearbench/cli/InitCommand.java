package io.wearbench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.base.Bundled;
import io.wearbench.base.Words;
import io.wearbench.base.input.FileSchema;
import io.wearbench.base.input.Problem;
import io.wearbench.base.input.Problems;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.data.files.DurableFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description =
        "Writes the example rigs, campaigns and tables into a folder, with JSON Schemas for"
            + " editors.")
final class InitCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR")
  Path folder;

  @Mixin Console console;

  @Override
  public Integer call() throws IOException {
    Map<String, String> files = new LinkedHashMap<>();
    for (String kind : List.of("rigs", "campaigns", "lives", "missions", "monitoring")) {
      for (String name : Bundled.list("rig-configs/" + kind)) {
        files.put(kind + "/" + name, Bundled.read("rig-configs/" + kind + "/" + name).text());
      }
    }
    int examples = files.size();
    for (String kind : List.of("campaign", "rig")) {
      String schema = "schemas/" + kind + ".schema.json";
      // Editors with the YAML language server find a file's schema by this line.
      String hint = "# yaml-language-server: $schema=../" + schema + "\n";
      files.replaceAll((name, text) -> name.startsWith(kind + "s/") ? hint + text : text);
      files.put(schema, FileSchema.of(kind).toPrettyString() + "\n");
    }
    Problems problems = new Problems();
    for (Map.Entry<String, String> each : files.entrySet()) {
      Path file = folder.resolve(each.getKey());
      if (Files.exists(file)
          && !Arrays.equals(Files.readAllBytes(file), each.getValue().getBytes(UTF_8))) {
        String fault = "this file differs from the example, and is not overwritten";
        problems.add(new Problem(file.toString(), 0, fault, "Choose another folder"));
      }
    }
    problems.throwIfAny();
    for (Map.Entry<String, String> each : files.entrySet()) {
      DurableFiles.write(folder.resolve(each.getKey()), each.getValue().getBytes(UTF_8));
    }
    console.result(
        List.of(
            "Wrote "
                + Words.count(examples, "example")
                + " and their schemas to "
                + folder
                + ". Next:",
            Console.suggest("run", folder.resolve("campaigns/generator-pcsec.yaml"), "--simulate")),
        Map.of("files", files.keySet()));
    return Exit.DONE;
  }
}
