package io.wearbench.app.run;

import io.wearbench.app.alert.AlertService;
import io.wearbench.campaign.Refusal;
import io.wearbench.data.series.Traces;
import io.wearbench.data.store.RunFolder;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The run that a dashboard shows. */
public interface RunView {
  /** What a person can do from the page. */
  enum Action {
    PAUSE,
    CONTINUE,
    STOP,
    ACKNOWLEDGE,
    NOTE
  }

  RunFolder folder();

  String url();

  RunHealth health();

  Traces traces();

  /** What keeps the page from showing all of the run. */
  List<String> faults();

  /** Whether {@link #traces} has caught up with the journal once. */
  boolean isIndexed();

  /** Empty if it sends no alerts. */
  List<AlertService.Line> alerts();

  /** Present, with the reason, if the run refuses. {@code text} is that of a note. */
  Optional<Refusal> act(Action action, String text) throws IOException;

  String report() throws IOException;
}
