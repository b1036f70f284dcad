package io.wearbench.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.testing.Wearbench;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExampleTest {
  @TempDir Path folder;

  /** Another project gets only the dependencies that pom.xml does not mark optional. */
  @Test
  void itCompilesAndRunsWithoutTheControllersLibraries() throws IOException {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> entry.matches(".*(target/classes|commons-(math3|rng|numbers)[^/]*)"))
            .collect(Collectors.joining(File.pathSeparator));
    Path out = folder.resolve("out.txt");
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                Wearbench.QUICK_START,
                "-cp",
                classPath,
                "examples/library/src/main/java/example/Example.java")
            .redirectErrorStream(true)
            .redirectOutput(out.toFile())
            .start();
    assertThat(java.onExit().join().exitValue()).as(Files.readString(out)).isZero();
    assertThat(out).content().contains("Cycles left: ", "B10 at 70 K: ", "B10 in years: ");
  }
}
