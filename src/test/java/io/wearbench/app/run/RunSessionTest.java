package io.wearbench.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.app.alert.AlertChoice;
import io.wearbench.app.stored.StoredRunsTest;
import io.wearbench.base.Messages;
import io.wearbench.campaign.Refusal;
import io.wearbench.campaign.Request;
import io.wearbench.data.records.CycleDone;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunState;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses a session as a program would: without the command line. */
class RunSessionTest {
  @TempDir Path folder;

  private final Queue<String> warnings = new ConcurrentLinkedQueue<>();
  private final Messages messages =
      new Messages() {
        @Override
        public void inform(String line) {}

        @Override
        public void warn(String message) {
          warnings.add(message);
        }
      };

  @Test
  void twoCampaignsRunAtOnceEachWithItsOwnLog() throws Exception {
    Examples examples = new Examples(folder.resolve("examples"));
    // Neither run gets past its first cycle until the other has reached its own.
    CyclicBarrier bothCycling = new CyclicBarrier(2);
    RunListener waitForOtherRun =
        run ->
            new RunListener.Watcher() {
              @Override
              public void recorded(List<Entry> entries) {
                if (entries.get(0) instanceof CycleDone done && done.cycle() == 1) {
                  await(bothCycling);
                }
              }
            };
    FutureTask<RunOutcome> first = start("first", examples, 12, true, waitForOtherRun);
    FutureTask<RunOutcome> second = start("second", examples, 30, false, waitForOtherRun);

    assertThat(first.get().status().state()).isEqualTo(RunState.FINISHED);
    assertThat(first.get().status().now().cycle()).isEqualTo(12);
    assertThat(second.get().status().state()).isEqualTo(RunState.FINISHED);
    assertThat(second.get().status().now().cycle()).isEqualTo(30);
    assertThat(warnings).isEmpty();
    assertThat(log("first", "wearbench"))
        .content()
        .containsOnlyOnce("started: ")
        .contains("starts first", "at cycle 12")
        .doesNotContain("starts second", "at cycle 30");
    assertThat(log("second", "wearbench"))
        .content()
        .containsOnlyOnce("started: ")
        .contains("starts second", "at cycle 30")
        .doesNotContain("starts first", "at cycle 12");
    assertThat(log("first", "traffic")).content().contains("*IDN?");
    assertThat(log("second", "traffic")).doesNotExist();
  }

  @Test
  void aProgramStopsARunThroughItsHandleAndResumesIt() throws Exception {
    RunListener stopping =
        run ->
            new RunListener.Watcher() {
              @Override
              public void recorded(List<Entry> entries) {
                if (entries.get(0) instanceof CycleDone done && done.cycle() == 5) {
                  assertThat(
                          run.submit(new Request(Request.Kind.ACKNOWLEDGE, "a test"))
                              .map(Refusal::reason))
                      .contains(Refusal.Reason.WRONG_STATE);
                  assertThat(run.submit(new Request(Request.Kind.STOP, "a test"))).isEmpty();
                }
              }
            };
    RunOutcome stopped =
        start("only", new Examples(folder.resolve("examples")), 9, false, stopping).get();
    assertThat(stopped.status().state()).isEqualTo(RunState.STOPPED);
    assertThat(stopped.status().now().cycle()).isEqualTo(5);

    RunListener idle = run -> new RunListener.Watcher() {};
    assertThat(session(false, idle).resume(stopped.folder().path(), true, false).leftAlone())
        .isTrue();
    RunOutcome resumed = session(false, idle).resume(stopped.folder().path(), false, false);
    assertThat(resumed.status().state()).isEqualTo(RunState.FINISHED);
    assertThat(resumed.status().now().cycle()).isEqualTo(9);
  }

  @Test
  void aResumeThatIsRefusedKeepsTheAlertsThatAreStillToBeSent() throws IOException {
    Path run = StoredRunsTest.copy("1/cycling", folder);
    Path state = Files.createDirectories(run.resolve("alerts")).resolve("state.json");
    Files.writeString(state, "{}");
    Invocation.of("resume", run, "--no-alerts", "--port", 99_999).expect(2);
    assertThat(state).exists();
    Invocation.of("resume", run, "--no-alerts", "--no-dashboard").expect(0);
    assertThat(state).doesNotExist();
  }

  private FutureTask<RunOutcome> start(
      String name, Examples examples, int cycles, boolean logTraffic, RunListener listener) {
    String file = "campaigns/" + name + ".yaml";
    examples
        .write(file, examples.text("campaigns/quick.yaml"))
        .edit(file, "name: quick", "name: " + name)
        .edit(file, "cycles: 100", "cycles: " + cycles);
    NewRun run =
        new NewRun(
            examples.path(file),
            null,
            folder.resolve(name).resolve("run"),
            1,
            new NewRun.Simulated(null, null, List.of(), null));
    FutureTask<RunOutcome> task = new FutureTask<>(() -> session(logTraffic, listener).start(run));
    new Thread(task).start();
    return task;
  }

  private RunSession session(boolean logTraffic, RunListener listener) {
    RunOptions options =
        new RunOptions(
            true,
            logTraffic,
            new AlertChoice(null, false, true),
            (resumed, to) -> Optional.empty());
    return new RunSession(options, listener, messages);
  }

  private Path log(String run, String name) {
    return folder.resolve(run).resolve("run/logs/" + name + ".log");
  }

  private static void await(CyclicBarrier barrier) {
    try {
      barrier.await(3, TimeUnit.MINUTES);
    } catch (InterruptedException | BrokenBarrierException | TimeoutException e) {
      throw new AssertionError("the other run did not start", e);
    }
  }
}
