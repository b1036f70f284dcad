package io.wearbench.testing;

import io.wearbench.bench.rig.Rig;
import io.wearbench.campaign.settings.LoadPulse;
import io.wearbench.data.records.RunEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** A period of a {@link InMemoryRun} in which the disk is full, and the checks for that period. */
public record FullDisk(InMemoryRun run, long fromMs, long untilMs) {
  /**
   * Gives every third seed a full disk, for one second to ten minutes. The period must end, because
   * a hold waits for that.
   */
  public static FullDisk atRandom(InMemoryRun run, long seed, double withinS) {
    SplittableRandom random = new SplittableRandom(~seed);
    double fromS = withinS * random.nextDouble();
    return during(run, fromS, seed % 3 == 0 ? Math.pow(600, random.nextDouble()) : 0);
  }

  public static FullDisk during(InMemoryRun run, double fromS, double forS) {
    FullDisk disk = new FullDisk(run, Math.round(1000 * fromS), Math.round(1000 * (fromS + forS)));
    run.disk =
        () -> Optional.of("the disk is full").filter(cause -> disk.isFullAt(run.clock.epochMs()));
    return disk;
  }

  public boolean hasHeld() {
    return run.events(RunEvent.Kind.HOLD).contains("the disk is full");
  }

  /**
   * Checks the simulator's truth. A cycle that has begun may finish its heating. Any other stress
   * must end within one poll, plus the watchdog time if another fault has cut the link.
   */
  public List<String> violations() {
    Rig.Protection protection = run.setup.rig().protection();
    double heatingS =
        run.setup.campaign().groups().stream()
            .mapToDouble(group -> group.stress().loadPulse().map(LoadPulse::onS).orElse(0.0))
            .max()
            .orElseThrow();
    double linkS = run.truth("fault").isEmpty() ? 0 : protection.watchdogS() + 1;
    long noticedMs = fromMs + Math.round(1000 * (protection.pollS() + 1 + linkS));
    long offMs = noticedMs + Math.round(1000 * heatingS);
    List<String> violations = new ArrayList<>();
    for (String stress : List.of("heating", "gate_stress")) {
      if (count(stress + "_on", untilMs - 1) > count(stress + "_on", noticedMs)) {
        violations.add(stress + " began on the full disk");
      }
      if (offMs < untilMs && count(stress + "_on", offMs) > count(stress + "_off", offMs)) {
        violations.add(stress + "  continued after the disk had filled at " + fromMs + " ms");
      }
    }
    return violations;
  }

  private boolean isFullAt(long epochMs) {
    return epochMs >= fromMs && epochMs < untilMs;
  }

  private long count(String event, long byMs) {
    return run.truth(event).stream().filter(truthEvent -> truthEvent.epochMs() <= byMs).count();
  }
}
