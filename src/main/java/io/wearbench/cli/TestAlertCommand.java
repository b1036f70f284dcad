package io.wearbench.cli;

import io.wearbench.app.alert.Alert;
import io.wearbench.app.alert.AlertChoice;
import io.wearbench.app.alert.AlertFile;
import io.wearbench.app.alert.AlertSettings;
import io.wearbench.app.alert.AlertSource;
import io.wearbench.app.alert.Endpoint;
import io.wearbench.base.JsonObject;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.time.SystemClock;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "test-alert",
    description = "Sends a test alert to everyone in an alerts file, and pings its dead man once.")
final class TestAlertCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "The alerts file. Default: $WEARBENCH_ALERTS.")
  @Nullable Path file;

  @Mixin Console console;

  @Override
  public Integer call() {
    Optional<Path> named = Optional.ofNullable(file).or(AlertChoice::fromEnvironment);
    if (named.isEmpty()) {
      throw new BadInputException(
          "test-alert",
          0,
          "no alerts file is named",
          "Name one, such as the monitoring/alerts.yaml that 'init' writes");
    }
    AlertSettings settings = AlertFile.read(named.get(), System.getenv());
    String text = "This is a test. A trip would reach you in the same way.";
    Alert alert = Alert.of(Alert.Kind.TEST, new SystemClock().epochMs(), "test alert", text);
    AlertSource source = new AlertSource("Wearbench", "", false, "", settings.zone());
    Map<String, String> faults = settings.tryEach(alert, source);
    settings
        .deadMan()
        .ifPresent(endpoint -> faults.put("dead man at " + endpoint.host(), ping(endpoint)));
    List<String> lines = new ArrayList<>();
    List<JsonObject> channels = new ArrayList<>();
    faults.forEach(
        (name, fault) -> {
          lines.add(name + ": " + (fault.isEmpty() ? "sent" : "FAILED, " + fault));
          channels.add(
              new JsonObject().put("name", name).put("sent", fault.isEmpty()).put("fault", fault));
        });
    console.result(lines, Map.of("channels", channels));
    return faults.values().stream().allMatch(String::isEmpty) ? Exit.DONE : Exit.FAILED;
  }

  private static String ping(Endpoint deadMan) {
    try {
      deadMan.ping();
      return "";
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }
}
