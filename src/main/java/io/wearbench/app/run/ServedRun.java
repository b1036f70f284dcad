package io.wearbench.app.run;

import io.wearbench.app.study.RunReport;
import io.wearbench.base.BackgroundWorker;
import io.wearbench.base.CommandException;
import io.wearbench.base.time.SystemClock;
import io.wearbench.campaign.Refusal;
import io.wearbench.campaign.Request;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.series.TraceReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The base of both dashboard views: of a running controller, and of a stored run. */
public abstract class ServedRun implements RunView {
  private final RunFolder folder;
  private final String url;
  private final TraceReader traces;
  private final BackgroundWorker follower;
  private volatile boolean indexed;
  private boolean restored;

  /** Starts a thread that follows the journal. */
  ServedRun(RunFolder folder, String url, TraceReader traces) {
    this.folder = folder;
    this.url = url;
    this.traces = traces;
    follower = new BackgroundWorker("charts", this::follow);
  }

  /** Returns empty if the request is accepted. */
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
  public final TraceReader traces() {
    return traces;
  }

  @Override
  public final List<String> faults() {
    List<String> faults = new ArrayList<>(traces.damage());
    String prefix = "the journal cannot be read, so the data from it is out of date: ";
    follower.failure().ifPresent(cause -> faults.add(prefix + cause));
    return faults;
  }

  @Override
  public final boolean isIndexed() {
    return indexed;
  }

  @Override
  public final Optional<Refusal> perform(Action action, String text) throws IOException {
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
      Optional<String> failure = follower.failure();
      if (failure.isPresent()) {
        throw new CommandException("the run cannot be read: " + failure.get());
      }
      SystemClock.pause(0.01);
    }
  }

  /** Does not wait for the first reading of the journal. The next reader does that work. */
  public final void close() {
    if (indexed) {
      follower.finish();
    } else {
      follower.finishWithoutWaiting();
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
