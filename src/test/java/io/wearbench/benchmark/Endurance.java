package io.wearbench.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.base.time.Clock;
import io.wearbench.base.time.SystemClock;
import io.wearbench.testing.Examples;
import io.wearbench.testing.Http;
import io.wearbench.testing.Wearbench;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Prints the endurance figures of docs/performance.md. scripts/endurance runs it. */
public final class Endurance {
  private static final Pattern DASHBOARD = Pattern.compile("Dashboard: (http\\S+)");
  private static final Pattern AFTER_GC = Pattern.compile("->(\\d+)M\\(");
  private static final int DEVICES = 12;
  private static final int RESUMES = 3;
  private static final int REAL_TIME_S = 240;

  /** The campaign's period of 2 s, plus a little for the commands between two cycles. */
  private static final double PERIOD_S = 2.01;

  private final Wearbench wearbench = new Wearbench();
  private Path campaign;

  private record Usage(long threads, long files, long residentMb) {}

  private record Run(String name, long cycles, double seconds, List<Usage> usages) {}

  private Endurance() {}

  public static void main(String[] args) throws Exception {
    Endurance endurance = new Endurance();
    endurance.wearbench.beforeEach(null);
    try {
      endurance.measure(args.length == 0 ? 1_000_000 : Long.parseLong(args[0]));
    } finally {
      endurance.wearbench.afterEach(null);
    }
  }

  private void measure(long cycles) throws Exception {
    campaign = new Examples(wearbench.path("examples")).twelve();
    Run small = run(cycles / 100);
    Run middle = run(cycles / 10);
    Run large = run(cycles);
    print(
        "%,d cycles in %.0f s, and %,d in %.0f s: %.1f times as long",
        large.cycles, large.seconds, middle.cycles, middle.seconds, large.seconds / middle.seconds);
    printResourceUse(large);
    printFileSizes(large);
    wearbench.javaOptions("-Xmx256m");
    for (Run run : List.of(small, large)) {
      wearbench.start("acknowledge", run.name).expect(0);
    }
    compareResumes("resume, cycle and stop", small, large, "TERM");
    resume(small, "KILL");
    resume(large, "KILL");
    compareResumes("resume after a kill, to the first cycles", small, large, "KILL");
    writesInRealTime();
  }

  /** The run ends in a trip, so that it can be resumed. A client polls its status meanwhile. */
  private Run run(long cycles) throws IOException {
    String name = cycles + "/run";
    wearbench.javaOptions("-Xmx256m -Xlog:gc:file=" + cycles + ".gc::filecount=0");
    Clock clock = new SystemClock();
    Wearbench.Job job =
        wearbench.start(
            "run",
            campaign,
            "--simulate",
            "--out",
            name,
            "--json",
            "--port",
            "0",
            "--fault",
            "interlock door at " + Math.round(cycles * PERIOD_S + 60) + " s");
    Matcher url = DASHBOARD.matcher(job.awaitErr("Dashboard: ", 1).err());
    assertThat(url.find()).isTrue();
    List<Usage> usages = new ArrayList<>();
    for (double dueS = 0; job.process().isAlive(); SystemClock.pause(0.1)) {
      if (Clock.toSeconds(clock.nanos()) > dueS && !job.err().contains(" trip: ")) {
        dueS = Clock.toSeconds(clock.nanos()) + 2;
        assertThat(Http.get(url.group(1) + "api/status").status()).isEqualTo(200);
        usages.add(
            new Usage(
                proc(job, "status", "Threads"),
                procFile(job, "fd").toFile().list().length,
                proc(job, "status", "VmRSS") / 1024));
      }
    }
    double seconds = Clock.toSeconds(clock.nanos());
    assertThat(job.expect(3).err()).doesNotContain("warning");
    JsonNode end = Wearbench.parse(job.out());
    assertThat(end.get("devices"))
        .hasSize(DEVICES)
        .allMatch(device -> device.get("cycles").asLong() >= cycles);
    return new Run(name, end.get("cycle").asLong(), seconds, usages);
  }

  private void printResourceUse(Run run) throws IOException {
    List<Long> heapsMb =
        AFTER_GC
            .matcher(Files.readString(wearbench.path(run.name.replace("/run", ".gc"))))
            .results()
            .map(found -> Long.valueOf(found.group(1)))
            .toList();
    for (int tenth : List.of(1, 5, 9)) {
      List<Usage> usages = tenth(run.usages, tenth);
      print(
          "tenth %d of the run: at most %d threads, %d open files and %d MB resident; %d MB of heap"
              + " in use after the best collection",
          tenth + 1,
          usages.stream().mapToLong(Usage::threads).max().orElseThrow(),
          usages.stream().mapToLong(Usage::files).max().orElseThrow(),
          usages.stream().mapToLong(Usage::residentMb).max().orElseThrow(),
          Collections.min(tenth(heapsMb, tenth)));
    }
  }

  private static <T> List<T> tenth(List<T> all, int tenth) {
    return all.subList(all.size() * tenth / 10, all.size() * (tenth + 1) / 10);
  }

  private void printFileSizes(Run run) throws IOException, SQLException {
    for (String file :
        List.of(
            "run.journal",
            "forecasts.journal",
            "run.mv.db",
            "charts.index",
            "resume.index",
            "forecasts.index")) {
      long bytes = wearbench.path(run.name).resolve(file).toFile().length();
      print("%s: %,d bytes, %.0f a cycle", file, bytes, (double) bytes / run.cycles);
    }
    try (Connection h2 = StoreRows.connect(wearbench.path(run.name + "/run;ACCESS_MODE_DATA=r"));
        Statement statement = h2.createStatement();
        ResultSet counts =
            statement.executeQuery(
                "SELECT (SELECT COUNT(*) FROM cycles), (SELECT COUNT(*) FROM forecasts)")) {
      counts.next();
      assertThat(counts.getLong(1)).isEqualTo(DEVICES * run.cycles);
      assertThat(counts.getLong(2)).isEqualTo(DEVICES * (run.cycles / 1000));
      print(
          "H2 holds all %,d rows of cycles and %,d forecasts",
          counts.getLong(1), counts.getLong(2));
    }
  }

  private void compareResumes(String what, Run small, Run large, String signal) {
    List<Double> smallS = new ArrayList<>();
    List<Double> largeS = new ArrayList<>();
    for (int round = 0; round < RESUMES; round++) {
      smallS.add(resume(small, signal));
      largeS.add(resume(large, signal));
    }
    print(
        "%s: %.1f s at %,d cycles and %.1f s at %,d: %.2f times as long",
        what,
        Timing.median(largeS),
        large.cycles,
        Timing.median(smallS),
        small.cycles,
        Timing.median(largeS) / Timing.median(smallS));
  }

  /** The time from the start of the process to its end. The signal comes after about ten cycles. */
  private double resume(Run run, String signal) {
    File journal = wearbench.path(run.name + "/run.journal").toFile();
    long enough = journal.length() + 20_000;
    return Timing.seconds(
        () -> {
          Wearbench.Job job = wearbench.start("resume", run.name, "--port", "0");
          Wearbench.await("new cycles", () -> journal.length() > enough);
          job.signal(signal);
          job.expect(signal.equals("KILL") ? 137 : 0);
        });
  }

  /** Measures over whole minutes, because H2 commits once a minute. */
  private void writesInRealTime() throws IOException {
    wearbench.sim(campaign);
    Wearbench.Job job =
        wearbench
            .start("run", campaign, "--rig", "sim/rig.yaml", "--out", "real/run")
            .awaitErr(" cycling: ", 1);
    long before = proc(job, "io", "write_bytes");
    SystemClock.pause(REAL_TIME_S);
    double perS = (double) (proc(job, "io", "write_bytes") - before) / REAL_TIME_S;
    print(
        "in real time: %.0f bytes written a cycle, %.0f MB a day",
        perS * PERIOD_S, perS * 86_400 / 1e6);
  }

  private static long proc(Wearbench.Job job, String file, String key) throws IOException {
    Matcher line =
        Pattern.compile("(?m)^" + key + ":\\s+(\\d+)")
            .matcher(Files.readString(procFile(job, file)));
    assertThat(line.find()).isTrue();
    return Long.parseLong(line.group(1));
  }

  private static Path procFile(Wearbench.Job job, String name) {
    return Path.of("/proc", Long.toString(job.process().pid()), name);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
