package io.wearbench.bench.driver;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What holds for all that an instrument says and hears.
 *
 * @param opening commands without which it does not answer at all
 * @param identityParts each of these, or one of its alternatives between bars, is in the reply to
 *     {@code identityQuery}; none if only the rig's model tells
 * @param errorQuery removes one entry from the error queue; empty if there is no queue
 * @param acknowledgement how the answer to a command that it accepts begins; empty if commands have
 *     none
 * @param units what it may write after a number
 * @param overload a reading of this magnitude or more is a code, not a measurement
 */
public record Dialect(
    List<Template> opening,
    String identityQuery,
    List<String> identityParts,
    String errorQuery,
    String acknowledgement,
    List<String> units,
    double overload,
    Optional<DeadSocket> deadSocket) {

  /**
   * An instrument that serves one connection at {@code port}, and keeps it after its controller has
   * lost power. A connection to {@code resetPort} ends it.
   */
  public record DeadSocket(int port, int resetPort) {}

  public List<String> opening(Map<String, String> settings) {
    return opening.stream().map(command -> command.fill(List.copyOf(settings.values()))).toList();
  }

  public boolean fits(String identity) {
    String reply = identity.toUpperCase(Locale.ROOT);
    return identityParts.stream()
        .map(part -> part.toUpperCase(Locale.ROOT).split("\\|"))
        .allMatch(choices -> Stream.of(choices).map(String::strip).anyMatch(reply::contains));
  }
}
