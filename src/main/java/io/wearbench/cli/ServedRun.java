package io.wearbench.cli;

import io.wearbench.campaign.Request;
import io.wearbench.records.RunEvent;
import io.wearbench.store.Follower;
import io.wearbench.store.RunFolder;
import io.wearbench.trace.Traces;
import io.wearbench.web.Watched;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the dashboards of a controller and of {@code view} share. */
abstract class ServedRun implements Watched {
  private final RunFolder folder;
  private final String url;
  private final Supplier<Traces> opener;
  private @Nullable Traces traces;
  private @Nullable Follower follower;
  private volatile boolean indexed;
  private volatile boolean closed;

  ServedRun(RunFolder folder, String url, Supplier<Traces> opener) {
    this.folder = folder;
    this.url = url;
    this.opener = opener;
  }

  /** Present, with the reason, if it is refused. */
  abstract Optional<String> submit(Request request) throws IOException;

  @Override
  public final RunFolder folder() {
    return folder;
  }

  @Override
  public final String url() {
    return url;
  }

  /** The journal is followed from the first call on. */
  @Override
  public final synchronized Traces traces() {
    if (traces == null) {
      Traces opened = opener.get();
      traces = opened;
      follower =
          new Follower(
              "charts",
              last -> {
                if (!closed) {
                  opened.catchUp();
                  indexed = true;
                }
              });
    }
    return traces;
  }

  @Override
  public final boolean isIndexed() {
    return indexed;
  }

  @Override
  public final Optional<String> act(Action action, String text) throws IOException {
    return submit(
        new Request(
            Request.Kind.valueOf(action.name()),
            action == Action.NOTE ? text : RunEvent.FROM_DASHBOARD));
  }

  @Override
  public final String report() throws IOException {
    return ReportCommand.of(folder).html();
  }

  final synchronized void close() {
    closed = true;
    if (follower != null) {
      follower.dismiss();
    }
  }
}
