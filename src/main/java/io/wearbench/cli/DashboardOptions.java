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
          "Its address, such as 0.0.0.0 for every network. Looking then needs the token too."
              + " Default: 127.0.0.1.")
  String listen = "127.0.0.1";

  @Option(
      names = "--public-url",
      order = 902,
      paramLabel = "URL",
      description =
          "Its address behind a proxy or by another name, also for alerts. Looking then needs the"
              + " token too.")
  @Nullable String publicUrl;

  @Option(
      names = "--token-file",
      order = 903,
      paramLabel = "FILE",
      description = "Take the token from FILE, to have one for every run.")
  @Nullable Path tokenFile;

  DashboardSettings settings(boolean enabled) {
    return new DashboardSettings(enabled, port, listen, publicUrl, tokenFile);
  }
}
