package io.wearbench.cli;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wearbench.link.Address;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RigLockTest {
  @TempDir Path folder;

  @Test
  void twoLinksToOnePortAreOneInstrument() throws IOException {
    Path port = Files.createFile(folder.resolve("ttyUSB0"));
    try (RigLock first = lock("by-id", port)) {
      assertThatThrownBy(() -> lock("by-path", port))
          .hasMessageContaining("another controller is using");
    }
  }

  /** Linux gives each new terminal the lowest number that is free. */
  @Test
  void aPseudoTerminalsNumberMayBeTakenByAnotherBench() throws IOException {
    Path terminal = Path.of("/dev/pts/ptmx");
    try (RigLock first = lock("unplugged", terminal);
        RigLock second = lock("other", terminal)) {
      assertThatThrownBy(() -> lock("other", terminal))
          .hasMessageContaining("another controller is using");
    }
  }

  private RigLock lock(String name, Path target) throws IOException {
    Path link = folder.resolve(name);
    Files.deleteIfExists(link);
    Files.createSymbolicLink(link, target);
    return new RigLock(Map.of("board", new Address.Serial(link.toString())), false);
  }
}
