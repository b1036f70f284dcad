package io.wearbench.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wearbench.app.run.RunView;
import io.wearbench.base.Words;
import io.wearbench.data.database.RunTables;
import io.wearbench.testing.Browser;
import io.wearbench.testing.Http;
import io.wearbench.testing.Invocation;
import io.wearbench.testing.Promised;
import io.wearbench.testing.RealTimeBench;
import io.wearbench.testing.Wearbench;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The page in Chromium, on a controller that runs in real time. */
public class DashboardIT extends RealTimeBench {
  private static final String NAME = "<img src=x onerror=alert(1)>&\"";
  private static final String V_ON = "v_on_v";

  @Test
  void anEngineerWatchesZoomsPausesSeesATripAndSeesTheConnectionDrop() throws IOException {
    examples
        .edit(QUICK, "cycles: 100", "cycles: 100000")
        .edit(QUICK, "stop:", "acceptance: {cycles: 90000}\nstop:")
        .edit(QUICK, "name: D2", "name: '" + NAME + "'");
    wearbench.sim(examples.campaign("quick"));
    Wearbench.Job job = run("quick").awaitErr(" cycling: ", 1);
    String url =
        Invocation.of("status", wearbench.path("run"), "--json").json().get("url").asText();
    String token = Files.readString(wearbench.path("run/control/token")).strip();
    try (Browser page = new Browser(wearbench.path("profile"))) {
      page.driver.get(url);
      page.awaitText("#title", "Running");
      assertThat(page.find("#simulated").isDisplayed()).isTrue();
      assertThat(page.text("#bench")).contains("door ok", "supply");
      assertThat(page.text("#tiles")).contains("not yet demonstrated", "more cycles");
      Wearbench.await("a chart", () -> page.points(V_ON) > 15);
      int first = page.points(V_ON);
      Wearbench.await("it to grow", () -> page.points(V_ON) > first);
      assertThat(List.of("#devices", "#chosen", ".u-legend"))
          .allMatch(part -> page.text(part).contains(NAME));

      zoom(page);
      promtoolAccepts(url);

      page.click("#pause");
      page.type("#token", "not-the-token", Keys.ENTER);
      page.awaitText("#token-fault", "not the run's token");
      assertThat(state("status")).isEqualTo("running");
      page.type("#token", token, Keys.ENTER);
      page.awaitText("#title", "Paused");
      int pulses = wearbench.truth("heating_on").size();
      assertThat(wearbench.truth("heating_off")).hasSize(pulses);

      page.find("#continue").sendKeys(Keys.ENTER);
      page.click("#ask-continue [value=yes]");
      page.awaitText("#title", "Running");
      Wearbench.await("more heating", () -> wearbench.truth("heating_on").size() > pulses);

      page.click("#note");
      page.type("#note-text", "<b>topped up</b>");
      page.click("#ask-note [value=yes]");
      page.awaitText("#events", "<b>topped up</b>");
      page.click("#stop");
      page.find("#ask-stop button").sendKeys(Keys.ESCAPE);

      wearbench.fault("interlock door for 1 s");
      page.awaitText("#title", "Tripped");
      assertThat(page.text("#detail")).contains("door");
      assertThat(page.text("#bench")).contains("door: open");
      page.click("#acknowledge");
      page.awaitText("#title", "Paused");

      // The socket of a frozen process still accepts connections, so the page sees only silence.
      job.signal("STOP");
      page.awaitText("#title", "No connection");
      assertThat(page.find("#continue").isEnabled()).isFalse();
      assertThat(page.find("#tiles").getCssValue("opacity")).isEqualTo("0.4");
      job.signal("CONT");
      page.awaitText("#title", "Paused");

      page.click("#stop");
      page.click("#ask-stop [value=yes]");
      page.awaitText("#title", "Stopped");
      job.expect(0);
      assertThat(page.driver.findElements(By.cssSelector("img, #events span *"))).isEmpty();
      assertThat(page.errors()).isEmpty();
    }
    assertThat(wearbench.export("run").apply("events"))
        .filteredOn(
            row ->
                List.of("paused", "continued", "note", "acknowledged", "stopped")
                    .contains(row.get("kind")))
        .extracting(row -> row.get("kind") + ": " + row.get("message").replaceFirst(";.*", ""))
        .containsExactly(
            "paused: from the dashboard",
            "continued: from the dashboard",
            "note: <b>topped up</b>",
            "acknowledged: from the dashboard",
            "paused: the trip is cleared",
            "stopped: from the dashboard");
    Invocation.of("report", wearbench.path("run")).expect(0);
    try (Stream<Path> files = Files.walk(wearbench.path(""))) {
      assertThat(
              files
                  .filter(
                      file ->
                          !file.startsWith(wearbench.path("profile")) && Files.isRegularFile(file))
                  .filter(file -> holds(file, token)))
          .containsExactly(wearbench.path("run/control/token"));
    }
    assertThat(Files.getPosixFilePermissions(wearbench.path("run/control/token")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void viewShowsAFinishedRunOnAPhoneOnceTheTokenIsGiven() throws IOException {
    Path run = wearbench.path("run");
    Invocation.of(
            "run",
            examples.campaign("pcmin", "cycles: 50000", "cycles: 60"),
            "--simulate",
            "--out",
            run)
        .expect(0);
    Wearbench.Job job =
        wearbench.start(
            "view", "run", "--port", "0", "--public-url", "https://bench.example.org", "--json");
    Wearbench.await("its address", () -> job.out().endsWith("\n"));
    String url = Promised.keys("view", Wearbench.parse(job.out())).get("url").asText();
    assertThat(Invocation.of("status", run, "--json").json().get("url").asText()).isEqualTo(url);
    String token = Files.readString(run.resolve("control/token")).strip();
    String bearer = "Authorization: Bearer " + token;

    assertThat(Http.post(url + "api/pause", bearer).body()).contains("no controller is running");
    Promised.names(
        "routes",
        Stream.of(
                Stream.of("", "api/status", "metrics", "download/report.html")
                    .map(route -> "GET /" + route),
                RunTables.NAMES.stream().map(table -> "GET /download/" + table + ".csv"),
                Stream.of(RunView.Action.values()).map(action -> "POST /api/" + Words.key(action)))
            .flatMap(routes -> routes)
            .map(
                route ->
                    route
                        + " "
                        + Http.send(
                                route.substring(0, route.indexOf(' ')),
                                url + route.substring(route.indexOf('/') + 1),
                                "",
                                bearer)
                            .status())
            .toList());
    assertThat(Http.get(url + "api/status", bearer).json().fieldNames())
        .toIterable()
        .containsAll(
            Invocation.of("status", run, "--json")
                .json()
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(key -> !key.equals("dir"))
                .toList());
    assertThat(
            Http.send("POST", url + "api/note", "{\"text\": \"cut open\\nfor X-ray\"}", bearer)
                .status())
        .isEqualTo(202);
    Invocation.of("export", run, "--out", wearbench.path("cycles.csv")).expect(0);
    assertThat(wearbench.path("cycles.csv"))
        .hasContent(Http.get(url + "download/cycles.csv", bearer).body());
    assertThat(Http.get(url + "download/report.html", bearer).body())
        .contains("cut open for X-ray");

    try (Browser page = new Browser(wearbench.path("profile"))) {
      page.driver.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", 360, "height", 740, "deviceScaleFactor", 1, "mobile", false));
      page.driver.get(url);
      page.click("#sign-in");
      assertThat(page.text("#devices")).isEmpty();
      page.type("#token", token, Keys.ENTER);
      page.awaitText("#title", "Finished");
      Wearbench.await("the charts", () -> page.points(V_ON) == 60 && page.points("structure") > 0);
      assertThat((Long) page.driver.executeScript("return document.documentElement.scrollWidth"))
          .isLessThanOrEqualTo(360);
      assertThat(page.find("#downloads a[href$='cycles.csv']").getDomProperty("href"))
          .isEqualTo(url + "download/cycles.csv");
      job.process().destroyForcibly();
      page.awaitText("#title", "No connection");
      assertThat(page.errors()).isEmpty();
    }
    assertThat(Invocation.of("status", run, "--json").json().get("url").isNull()).isTrue();
  }

  private static void zoom(Browser page) {
    int whole = page.points(V_ON);
    WebElement plot = page.find("figure[data-key=" + V_ON + "] .u-over");
    new Actions(page.driver)
        .moveToElement(plot, -80, 0)
        .clickAndHold()
        .moveByOffset(30, 0)
        .moveByOffset(30, 0)
        .release()
        .perform();
    Wearbench.await("the drag to zoom", () -> page.points(V_ON) < whole);
    page.type("#from", "3");
    page.type("#to", "9", Keys.ENTER);
    Wearbench.await("cycles 3 to 9", () -> page.points(V_ON) == 7);
    page.click("#whole");
    Wearbench.await("the whole life", () -> page.points(V_ON) >= whole);
  }

  private void promtoolAccepts(String url) throws IOException {
    String metrics = Http.get(url + "metrics").body();
    assertThat(metrics)
        .contains(
            "wearbench_state{state=\"running\"} 1.0",
            "wearbench_interlock_open{interlock=\"door\"} 0.0",
            "wearbench_device_v_on_volts{device=\"" + NAME.replace("\"", "\\\"") + "\"}");
    Files.writeString(wearbench.path("metrics.txt"), metrics);
    wearbench.program("bash", "-c", "promtool check metrics < metrics.txt").expect(0);
    wearbench
        .program(
            "promtool",
            "check",
            "rules",
            Path.of("rig-configs/monitoring/prometheus-rules.yaml").toAbsolutePath())
        .expect(0);
    wearbench
        .program(
            "promtool",
            "test",
            "rules",
            Path.of("src/test/resources/prometheus-rules-test.yaml").toAbsolutePath())
        .expect(0);
  }

  public static boolean holds(Path file, String secret) {
    try {
      return new String(Files.readAllBytes(file), UTF_8).contains(secret);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
