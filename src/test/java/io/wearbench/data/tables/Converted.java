package io.wearbench.data.tables;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.testing.Csv;
import io.wearbench.testing.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What {@code convert} makes of a file, with ¶ for a line break. */
record Converted(Invocation said, Path out) {
  static Converted of(Path file, Path folder, Object... options) {
    Path out = folder.resolve("plain.csv");
    return new Converted(
        Invocation.of(
            Stream.concat(Stream.of("convert", file, "--out", out), Stream.of(options)).toArray()),
        out);
  }

  static Converted of(String text, Path folder, Object... options) throws IOException {
    return of(
        Files.writeString(folder.resolve("lab.txt"), text.replace('¶', '\n').replace('→', '\t')),
        folder,
        options);
  }

  String text() throws IOException {
    said.expect(0);
    return Files.readString(out).strip().replace('\n', '¶');
  }

  List<Map<String, String>> rows() {
    said.expect(0);
    return Csv.rows(out);
  }

  String refusal() {
    assertThat(out).doesNotExist();
    return said.expect(2).err();
  }
}
