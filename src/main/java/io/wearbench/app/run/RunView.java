package io.wearbench.app.run;

import io.wearbench.app.alert.AlertService;
import io.wearbench.campaign.Refusal;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.series.TraceReader;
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

  TraceReader traces();

  /** The problems that prevent the page from showing the whole run. */
  List<String> faults();

  /** Whether {@link #traces} has caught up with the journal once. */
  boolean isIndexed();

  /** The state of each alert channel. Empty if this process sends no alerts. */
  List<AlertService.ChannelStatus> alerts();

  /** Returns empty if the run accepts the action. Only a note uses {@code text}. */
  Optional<Refusal> perform(Action action, String text) throws IOException;

  String report() throws IOException;
}
