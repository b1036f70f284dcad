package io.wearbench.bench.link;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The bytes that a command needs around it to reach its instrument. */
public sealed interface Framing {
  Framing DIRECT = new Direct();

  /** The bytes that set up the adapter, if any. They are sent before each identity query. */
  String opening();

  /** The bytes for one command. {@code answered} says whether a reply is expected. */
  String wrap(String line, String sendEnd, boolean answered);

  /** The instrument is connected without an adapter. */
  record Direct() implements Framing {
    @Override
    public String opening() {
      return "";
    }

    @Override
    public String wrap(String line, String sendEnd, boolean answered) {
      return line + sendEnd;
    }
  }

  /** A Prologix GPIB-USB or GPIB-ETHERNET controller, with the instrument at {@code address}. */
  record Prologix(int address) implements Framing {
    /** Saving is turned off first, since each setting would otherwise wear the adapter's EEPROM. */
    @Override
    public String opening() {
      return Stream.of(
              "savecfg 0",
              "mode 1",
              "auto 0",
              "addr " + address,
              "eoi 1",
              "eos 2",
              "eot_enable 1",
              "eot_char 10",
              "read_tmo_ms 3000")
          .map(command -> "++" + command + "\n")
          .collect(Collectors.joining());
    }

    /** The adapter drops a plus sign, or reads it as its own command, unless ESC precedes it. */
    @Override
    public String wrap(String line, String sendEnd, boolean answered) {
      return line.replace("+", "\033+") + (answered ? "\n++read eoi\n" : "\n");
    }
  }
}
