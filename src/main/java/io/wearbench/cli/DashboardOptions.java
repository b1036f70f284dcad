package io.wearbench.cli;

import io.wearbench.web.DashboardSettings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the dashboard listens, and who may use it. */
final class DashboardOptions {

  @Option(
      names = "--port",
      order = 900,
      paramLabel = "N",
      description = "The dashboard's port; 0 takes a free one. Default: 8324, or a free one.")
  @Nullable Integer port;

  @Option(
      names = "--listen",
      order = 901,
      paramLabel = "ADDRESS",
      description =
          "The dashboard's address, such as 0.0.0.0 for every network. Viewing then needs the token"
              + " too. Default: 127.0.0.1.")
  String listen = "127.0.0.1";

  @Option(
      names = "--public-url",
      order = 902,
      paramLabel = "URL",
      description =
          "The dashboard's URL behind a proxy or under another name. Alerts link to it, and viewing"
              + " needs the token too.")
  @Nullable String publicUrl;

  @Option(
      names = "--token-file",
      order = 903,
      paramLabel = "FILE",
      description = "Read the token from FILE, so that all runs can share one token.")
  @Nullable Path tokenFile;

  DashboardSettings settings(boolean enabled) {
    return new DashboardSettings(enabled, port, listen, publicUrl, tokenFile);
  }
}
