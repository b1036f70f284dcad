package io.wearbench.web;

import io.wearbench.app.run.DashboardHost;
import io.wearbench.app.run.RunView;
import io.wearbench.base.Messages;
import io.wearbench.base.Words;
import io.wearbench.data.store.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A port that has been taken for a run, and the dashboard on it once the run has a folder. */
final class OpenPort implements DashboardHost.Port {
  private final Site site;
  private final Optional<Token> ownToken;
  private final @Nullable Path tokenFile;
  private final Messages messages;
  private @Nullable Dashboard dashboard;

  OpenPort(Site site, Optional<Token> ownToken, @Nullable Path tokenFile, Messages messages) {
    this.site = site;
    this.ownToken = ownToken;
    this.tokenFile = tokenFile;
    this.messages = messages;
  }

  @Override
  public String url() {
    return site.url();
  }

  @Override
  public String publicUrl() {
    return site.publicUrl();
  }

  /** The line says where the token is, and never what it is. */
  @Override
  public String serve(RunView run) {
    dashboard = new Dashboard(site, ownToken.orElseGet(() -> tokenOf(run.folder())), run);
    return "Dashboard: "
        + site.publicUrl()
        + (site.publicUrl().equals(site.url()) ? "" : " (here: " + site.url() + ")")
        + "  "
        + (site.isPrivate() ? "Control" : "It")
        + " needs the token in "
        + (tokenFile == null ? run.folder().token() : tokenFile)
        + "."
        + (site.isLoopback()
            ? ""
            : " It is plain HTTP, so use it only on a network that you trust.");
  }

  @Override
  public void close() {
    if (dashboard != null) {
      dashboard.close();
    }
    site.close();
  }

  /** Without its token a run cannot be controlled from the page, which is no reason to stop it. */
  private Token tokenOf(RunFolder folder) {
    try {
      return Token.ofRun(folder.token());
    } catch (IOException e) {
      messages.warn(
          "the run's token cannot be read or written ("
              + Words.cause(e)
              + "), so nothing that needs it will work; --token-file names another");
      return Token.random();
    }
  }
}
