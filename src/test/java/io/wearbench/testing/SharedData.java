package io.wearbench.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Finds measured data that is stored beside the checkout, and is not part of it. */
public final class SharedData {
  private SharedData() {}

  /** Skips the test if the file is missing, unless WEARBENCH_REQUIRE_DATA forbids that. */
  public static Path file(String name) {
    Path file = Path.of("../shared/data").resolve(name).toAbsolutePath().normalize();
    if (System.getenv("WEARBENCH_REQUIRE_DATA") != null) {
      assertThat(file).exists();
    }
    if (!Files.exists(file)) {
      System.err.println("Skipped a test: ../shared/data/" + name + " is missing.");
    }
    Assumptions.assumeTrue(Files.exists(file), "../shared/data/" + name + " is missing");
    return file;
  }
}
