package io.wearbench.web;

import io.wearbench.app.run.DashboardHost;
import io.wearbench.app.run.RunView;
import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import io.wearbench.data.folder.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A port that is bound for a run. The dashboard starts on it once the run has a folder. */
final class OpenPort implements DashboardHost.Port {
  private final Listener listener;
  private final Optional<Token> userToken;
  private final @Nullable Path tokenFile;
  private final Messages messages;
  private @Nullable Dashboard dashboard;

  OpenPort(
      Listener listener, Optional<Token> userToken, @Nullable Path tokenFile, Messages messages) {
    this.listener = listener;
    this.userToken = userToken;
    this.tokenFile = tokenFile;
    this.messages = messages;
  }

  @Override
  public String url() {
    return listener.url();
  }

  @Override
  public String publicUrl() {
    return listener.publicUrl();
  }

  /** The returned line says where the token is stored, and never shows the token. */
  @Override
  public String serve(RunView run) {
    dashboard = new Dashboard(listener, userToken.orElseGet(() -> tokenOf(run.folder())), run);
    return "Dashboard: "
        + listener.publicUrl()
        + (listener.publicUrl().equals(listener.url()) ? "" : " (here: " + listener.url() + ")")
        + "  "
        + (listener.isPrivate() ? "Control" : "It")
        + " needs the token in "
        + (tokenFile == null ? run.folder().token() : tokenFile)
        + "."
        + (listener.isLoopback()
            ? ""
            : " It is plain HTTP, so use it only on a network that you trust.");
  }

  @Override
  public void close() {
    if (dashboard != null) {
      dashboard.close();
    }
    listener.close();
  }

  /** A missing token only prevents control from the page, so the run continues with a warning. */
  private Token tokenOf(RunFolder folder) {
    try {
      return Token.ofRun(folder.token());
    } catch (IOException e) {
      messages.warn(
          "the run's token cannot be read or written ("
              + Words.cause(e)
              + "), so nothing that needs it will work; give another token with --token-file");
      return Token.random();
    }
  }
}
