package io.wearbench.sim.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.base.input.Problem;
import io.wearbench.sim.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultFileTest {
  @TempDir Path folder;

  @Test
  void eachWholeLineCountsOnce() throws IOException {
    Path path = Files.writeString(folder.resolve("faults.txt"), "sensor-open old\n");
    FaultFile file = new FaultFile(path);
    List<Fault> faults = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();

    Files.writeString(
        path,
        "# a remark\nnonsense\nsensor-open plate\nsensor-frozen D",
        StandardOpenOption.APPEND);
    file.scheduleNewFaults(faults::add, problems::add);
    Files.writeString(path, "2\n", StandardOpenOption.APPEND);
    file.scheduleNewFaults(faults::add, problems::add);

    assertThat(faults)
        .containsExactly(Fault.parse("sensor-open plate"), Fault.parse("sensor-frozen D2"));
    assertThat(problems).singleElement().asString().contains("faults.txt:2: ");
  }
}
