package io.wearbench.benchmark;

import static io.wearbench.benchmark.Timing.median;
import static io.wearbench.benchmark.Timing.seconds;

import io.wearbench.app.stored.CampaignFiles;
import io.wearbench.data.folder.LongRun;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.testing.Browser;
import io.wearbench.testing.Wearbench;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;

/** Prints the chart figures of docs/performance.md. scripts/benchmark-charts runs it. */
public final class ChartBenchmark {
  private static final List<String> DEVICES = List.of("D1", "D2", "D3", "D4", "D5", "D6");
  private static final int LOADS = 9;
  private static final int STARTS = 3;
  private static final List<Wearbench.Job> VIEWS = new ArrayList<>();

  private ChartBenchmark() {}

  public static void main(String[] args) throws IOException {
    Wearbench wearbench = new Wearbench();
    wearbench.beforeEach(null);
    wearbench.javaOptions("-Xmx128m");
    try (Browser page = new Browser(wearbench.path("profile"))) {
      List<Long> sizes = List.of(10_000L, 1_000_000L);
      List<String> urls = new ArrayList<>();
      Map<String, List<List<Double>>> times = new LinkedHashMap<>();
      Function<String, List<List<Double>>> timesOf =
          name ->
              times.computeIfAbsent(name, unused -> List.of(new ArrayList<>(), new ArrayList<>()));
      for (int i = 0; i < 2; i++) {
        String name = "run" + i;
        write(wearbench.path(name), sizes.get(i));
        // This first start writes the chart index that a controller would have left.
        timesOf
            .apply("'view' without charts.index")
            .get(i)
            .add(seconds(() -> view(wearbench, name)));
        endViews();
      }
      for (int start = 0; start < STARTS; start++) {
        endViews();
        urls.clear();
        for (int i = 0; i < 2; i++) {
          String name = "run" + i;
          page.driver.get("about:blank");
          timesOf
              .apply("from starting 'view' to the charts")
              .get(i)
              .add(
                  seconds(
                      () -> {
                        urls.add(view(wearbench, name));
                        load(page, urls.get(urls.size() - 1));
                      }));
        }
      }
      // The two runs alternate, so that both see the same load on the machine.
      for (int round = 0; round < LOADS; round++) {
        for (int i = 0; i < 2; i++) {
          String url = urls.get(i);
          page.driver.get("about:blank");
          timesOf.apply("the page, with its charts").get(i).add(seconds(() -> load(page, url)));
          page.type("#from", Long.toString(sizes.get(i) / 2));
          page.type("#to", Long.toString(sizes.get(i) / 2 + 99));
          timesOf
              .apply("a zoom to 100 cycles")
              .get(i)
              .add(
                  seconds(
                      () -> {
                        page.click("#range button");
                        Wearbench.await("single cycles", () -> page.points("t_ref_c") == 100);
                      }));
        }
      }
      times.forEach(
          (name, both) ->
              System.out.printf(
                  Locale.ROOT,
                  "%-34s %5.2f  (%.2f s : %.2f s)%n",
                  name,
                  median(both.get(1)) / median(both.get(0)),
                  median(both.get(1)),
                  median(both.get(0))));
    } finally {
      wearbench.afterEach(null);
    }
  }

  private static void write(Path path, long cycles) throws IOException {
    RunFolder folder =
        LongRun.create(
            path,
            DEVICES,
            CampaignFiles.read(Path.of("rig-configs/campaigns/demo.yaml"), null, null, false)
                .files());
    Random random = new Random(1);
    LongRun.fill(folder, cycles, cycle -> LongRun.noise(DEVICES, random));
  }

  private static String view(Wearbench wearbench, String run) {
    Wearbench.Job job = wearbench.start("view", run, "--port", "0", "--json");
    VIEWS.add(job);
    Wearbench.await("its address", () -> job.out().endsWith("\n"));
    return Wearbench.parse(job.out()).get("url").asText();
  }

  private static void endViews() {
    for (Wearbench.Job job : VIEWS) {
      job.signal("TERM");
      job.expect(0);
    }
    VIEWS.clear();
  }

  private static void load(Browser page, String url) {
    page.driver.get(url);
    Wearbench.await("the charts", () -> page.points("t_ref_c") > 1000);
  }
}
