package io.wearbench.web;

import io.wearbench.alert.Alerting;
import io.wearbench.report.Vitals;
import io.wearbench.store.RunFolder;
import io.wearbench.trace.Traces;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The run that a dashboard shows. */
public interface Watched {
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

  Vitals vitals();

  Traces traces();

  /** What keeps the page from showing all of the run. */
  List<String> faults();

  /** Whether {@link #traces} has caught up with the journal once. */
  boolean isIndexed();

  /** Empty if it sends no alerts. */
  List<Alerting.Line> alerts();

  /** Present, with the reason, if the run refuses. {@code text} is that of a note. */
  Optional<String> act(Action action, String text) throws IOException;

  String report() throws IOException;
}
