package io.wearbench.app.run;

import io.wearbench.app.study.RunReport;
import io.wearbench.base.CommandException;
import io.wearbench.base.time.SystemClock;
import io.wearbench.campaign.Refusal;
import io.wearbench.campaign.Request;
import io.wearbench.data.series.Traces;
import io.wearbench.data.store.Follower;
import io.wearbench.data.store.RunFolder;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the dashboards of a controller and of {@code view} share. */
public abstract class ServedRun implements RunView {
  private final RunFolder folder;
  private final String url;
  private final Traces traces;
  private final Follower follower;
  private volatile boolean indexed;
  private boolean restored;

  /** The journal is followed from now on. */
  public ServedRun(RunFolder folder, String url, Traces traces) {
    this.folder = folder;
    this.url = url;
    this.traces = traces;
    follower = new Follower("charts", this::follow);
  }

  /** Present, with the reason, if it is refused. */
  protected abstract Optional<Refusal> submit(Request request) throws IOException;

  @Override
  public final RunFolder folder() {
    return folder;
  }

  @Override
  public final String url() {
    return url;
  }

  @Override
  public final Traces traces() {
    return traces;
  }

  @Override
  public final List<String> faults() {
    return Stream.concat(
            traces.damage().stream(),
            follower
                .failure()
                .map(
                    cause ->
                        "the journal cannot be followed, so what comes from it is old: " + cause)
                .stream())
        .toList();
  }

  @Override
  public final boolean isIndexed() {
    return indexed;
  }

  @Override
  public final Optional<Refusal> act(Action action, String text) throws IOException {
    return submit(
        new Request(
            Request.Kind.valueOf(action.name()),
            action == Action.NOTE ? text : "from the dashboard"));
  }

  @Override
  public final String report() throws IOException {
    return RunReport.of(folder, traces).html();
  }

  /** Waits until the journal has been read once. */
  public final void awaitIndex() {
    while (!indexed) {
      follower
          .failure()
          .ifPresent(
              cause -> {
                throw new CommandException("the run cannot be read: " + cause);
              });
      SystemClock.pause(0.01);
    }
  }

  /** If it is still far behind, the next reader does that work. */
  public final void close() {
    if (indexed) {
      follower.finish();
    } else {
      follower.dismiss();
    }
  }

  private void follow(boolean last) throws IOException {
    if (!restored) {
      restored = true;
      traces.restore();
    }
    traces.catchUp();
    indexed = true;
    traces.save(last);
  }
}
