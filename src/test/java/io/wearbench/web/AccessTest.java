package io.wearbench.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wearbench.app.run.RunView;
import io.wearbench.base.Words;
import io.wearbench.data.folder.LongRun;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.testing.Http;
import io.wearbench.testing.Wearbench;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests who may view and who may control, on a real server whose run only records requests. */
class AccessTest {
  private static final List<String> DATA =
      List.of(
          "api/status",
          "metrics",
          "api/charts",
          "api/curves",
          "api/events",
          "download/cycles.csv",
          "download/report.html");

  @TempDir Path folder;
  private final List<String> actions = new CopyOnWriteArrayList<>();
  private Dashboard dashboard;
  private String url;
  private String bearer;

  @AfterEach
  void close() {
    if (dashboard != null) {
      dashboard.close();
    }
  }

  @Test
  void controlNeedsTheTokenAndOurOwnOriginAndHost() throws IOException {
    serve(Optional.empty());
    String cookie = cookie();
    for (RunView.Action action : RunView.Action.values()) {
      String route = url + "api/" + Words.key(action);
      assertThat(
              Stream.of(
                  Http.post(route),
                  Http.post(route, bearer + "0"),
                  Http.post(route, "Authorization: Bearer "),
                  Http.post(route, cookie),
                  Http.post(route, "Authorization: Bearer " + cookie.replaceFirst(".*=", "")),
                  Http.post(route + "?token=" + bearer.substring(22))))
          .extracting(Http::status)
          .containsOnly(401);
      assertThat(Http.get(route, bearer).status()).isEqualTo(405);
    }
    assertThat(
            Stream.of(
                "Origin: http://evil.example",
                "Origin: null",
                "Origin: http://127.0.0.1:1",
                "Host: evil.example",
                "Host: 192.0.2.1",
                "Host: localhost.evil.example",
                "Host: 127.0.0.1.evil.example",
                "Host: [2001:db8::1]",
                "Sec-Fetch-Site: cross-site"))
        .allSatisfy(
            header ->
                assertThat(Http.post(url + "api/stop", bearer, header).status())
                    .as(header)
                    .isEqualTo(403));
    assertThat(actions).isEmpty();

    assertThat(Http.post(url + "api/pause", bearer).status()).isEqualTo(202);
    assertThat(
            Http.post(
                    url + "api/stop",
                    bearer,
                    "Host: localhost:9000",
                    "Origin: http://localhost:9000")
                .status())
        .as("through a tunnel")
        .isEqualTo(202);
    assertThat(actions).containsExactly("PAUSE ", "STOP ");
  }

  @Test
  void onLoopbackViewingNeedsNoTokenUnlessAProxyOrAnotherNameIsInvolved() throws IOException {
    serve(Optional.empty());
    assertThat(Http.get(url + "download/report.html").body()).isEqualTo("the report");
    assertThat(Http.get(url, "Sec-Fetch-Site: cross-site").head())
        .contains(" 200 ", "frame-ancestors 'none'");
    assertThat(Http.get(url + "download/report.html", "X-Forwarded-For: 192.0.2.1").status())
        .isEqualTo(401);
    assertThat(DATA).allMatch(route -> Http.get(url + route, "Host: evil.example").status() == 403);
    assertThat(
            List.of(
                "assets/..%2fversion.txt",
                "assets/types.d.ts",
                "download/..%2fcontrol%2ftoken",
                "download/token",
                "control/token"))
        .allSatisfy(route -> assertThat(Http.get(url + route).status()).as(route).isIn(400, 404));
  }

  @Test
  void withAPublicAddressViewingNeedsTheTokenToo() throws IOException {
    serve(Optional.of(URI.create("https://bench.example.org/one/")));
    assertThat(DATA).allMatch(route -> Http.get(url + route).status() == 401);
    assertThat(Http.get(url).status()).isEqualTo(401);
    assertThat(Http.get(url + "download/report.html", cookie(), "Host: bench.example.org").status())
        .isEqualTo(200);
    assertThat(Http.post(url + "api/pause", bearer, "Origin: https://bench.example.org").status())
        .isEqualTo(202);
  }

  @Test
  void requestsAreLimitedInSize() throws IOException {
    serve(Optional.empty());
    assertThat(
            Http.send("POST", url + "api/note", "{\"text\": \"" + "x".repeat(9000) + "\"}", bearer)
                .status())
        .isEqualTo(413);
    assertThat(Http.get(url, "X-Long: " + "x".repeat(17_000)).status()).isEqualTo(431);
    assertThat(List.of("", "[", "{\"text\": 1}", "[".repeat(8000)))
        .allMatch(body -> Http.send("POST", url + "api/note", body, bearer).status() == 400);
    assertThat(actions).isEmpty();
  }

  @Test
  void aFloodIsRefusedAndDoesNotBlockAStop() throws IOException {
    serve(Optional.empty());
    Wearbench.await(
        "a refusal",
        () ->
            IntStream.range(0, 100)
                .anyMatch(i -> Http.get(url + "download/report.html").status() == 429));
    assertThat(Http.post(url + "api/stop", bearer).status()).isEqualTo(202);
  }

  @Test
  void aUsersTokenMustBeLongAndPrivate() throws IOException {
    Path file = Files.writeString(folder.resolve("own"), "short\r\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
    assertThatThrownBy(() -> Token.read(file)).hasMessageContaining("chmod 600");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    assertThatThrownBy(() -> Token.read(file)).hasMessageContaining("20 to 200");
    assertThat(
            Token.read(Files.writeString(file, "\uFEFF0123456789abcdefghij\r\n"))
                .allowsControl("0123456789abcdefghij"))
        .isTrue();
  }

  private String cookie() {
    return Http.post(url + "api/session", bearer)
        .head()
        .replaceFirst("(?s).*Set-(Cookie: [^;]*).*HttpOnly.*", "$1");
  }

  private void serve(Optional<URI> publicUrl) throws IOException {
    Listener listener = new Listener("127.0.0.1", 0, publicUrl);
    url = listener.url();
    RunFolder run = LongRun.create(folder.resolve("run"), List.of("D1"));
    Token token = Token.ofRun(run.token());
    bearer = "Authorization: Bearer " + Files.readString(run.token()).strip();
    dashboard =
        new Dashboard(
            listener,
            token,
            (RunView)
                java.lang.reflect.Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {RunView.class},
                    (self, method, arguments) ->
                        switch (method.getName()) {
                          case "perform" -> {
                            actions.add(arguments[0] + " " + arguments[1]);
                            yield Optional.empty();
                          }
                          case "folder" -> run;
                          case "isIndexed" -> true;
                          case "report" -> "the report";
                          default -> throw new AssertionError(method);
                        }));
  }
}
