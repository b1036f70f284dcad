package io.wearbench.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wearbench.bench.link.Address;
import io.wearbench.data.files.ProcessLock;
import io.wearbench.testing.Wearbench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

  @Test
  void aLockOutsideTheSystemFolderGivesAWarning() {
    List<String> warnings = new ArrayList<>();
    new RigLock(folder, Map.of("board", new Address.Serial("port")), false, warnings::add).close();
    assertThat(warnings).singleElement().asString().contains(folder.toString(), "another user");
  }

  @Test
  void aLockFileThatIsDeletedIsLockedAgain() throws IOException {
    Address address = new Address.Serial("port");
    Path file = ProcessLock.fileFor(folder, address.toString());
    try (RigLock first = new RigLock(folder, Map.of("board", address), false, warning -> {})) {
      Files.delete(file);
      Wearbench.await("the lock's file", () -> Files.exists(file));
      assertThat(ProcessLock.isHeld(file)).isTrue();
    }
  }

  private RigLock lock(String name, Path target) throws IOException {
    Path link = folder.resolve(name);
    Files.deleteIfExists(link);
    Files.createSymbolicLink(link, target);
    return new RigLock(Map.of("board", new Address.Serial(link.toString())), false, warning -> {});
  }
}
