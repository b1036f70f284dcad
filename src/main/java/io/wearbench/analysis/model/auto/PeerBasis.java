package io.wearbench.analysis.model.auto;

import io.wearbench.analysis.model.ObservedDevice;
import java.util.List;

/** Says in words what a {@link PeerForecast} is based on. */
final class PeerBasis {
  private PeerBasis() {}

  /** With {@code byLeaders}, the devices that have a life are only far ahead in wear. */
  static String of(
      ObservedDevice own,
      List<ObservedDevice> others,
      PeerForecast peers,
      PeerForecast.Doubt doubt,
      boolean byLeaders) {
    List<ObservedDevice> ended = others.stream().filter(ObservedDevice::hasFailed).toList();
    long sudden = others.stream().filter(other -> other.end().isPresent()).count() - ended.size();
    long survivors =
        others.stream()
            .filter(other -> other.end().isEmpty() && !other.name().equals(own.name()))
            .count();
    long elsewhere = ended.stream().filter(other -> !peers.shareCondition(own, other)).count();
    String text = "From " + ended.size() + (byLeaders ? "" : " failed");
    text += (ended.size() == 1 ? " unit" : " units") + (byLeaders ? " far ahead in wear" : "");
    if (elsewhere > 0) {
      text +=
          elsewhere == ended.size()
              ? " under other conditions"
              : " (" + elsewhere + " under other conditions)";
    }
    if (sudden > 0) {
      text += (survivors > 0 ? ", " : " and ") + sudden + " more that broke without warning";
    }
    if (survivors > 0) {
      text += " and " + survivors + (byLeaders ? " less worn" : " not failed");
    }
    if (byLeaders) {
      text += "; none has worn out, so the remaining wear is extrapolated.";
    } else {
      text += ended.size() == 1 ? ", with an assumed spread between units." : ".";
    }
    text +=
        peers
            .candidate(own)
            .map(term -> " Their lives depend on " + term.name() + ", so its own value counts.")
            .orElse("");
    return doubt == PeerForecast.Doubt.OUTLIER
        ? text + " Its path does not fit their lives, so only their shape of wear is used."
        : text;
  }

  /** Completes the sentence "The history does not help, because …". */
  static String whyVague(PeerForecast.Doubt doubt, Remaining remaining, double age) {
    return switch (doubt) {
      case UNKNOWN_STRESS -> "it does not show how life changes from its conditions to this unit's";
      case OUTLIER -> "this unit wears in another way";
      case NONE ->
          remaining.median() < age
              ? "this unit may end at any moment, but may also go on for some time"
              : "its units are too few or too different";
    };
  }
}
