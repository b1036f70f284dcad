package io.wearbench.sim.instruments;

import org.junit.jupiter.api.Test;

/** Expected values are from the Prologix GPIB-USB manual, sections 6.1, 7 and 8. */
class PrologixTest {
  /** The 34970A ends its replies with LF alone on GPIB. */
  @Test
  void passesRepliesOnlyWhenAddressedAndAsked() {
    new Dialogue("keysight-34970a")
        .behindPrologix(9)
        .play(
            """
            *IDN?
            ++addr 9
            ++addr     -> 9\r
            *IDN?      -> HEWLETT-PACKARD,34970A,SIMULATED,13-2-2
            *CLS
            SYST:ERR?  -> -420,"Query UNTERMINATED"
            ++auto 0
            *OPC?
            ++read eoi -> 1
            *OPC?
            SYST:ERR?
            ++read eoi -> -410,"Query INTERRUPTED"
            *OPC?
            ++clr
            ++read eoi
            ++ver      -> ~Prologix .* SIMULATED\r
            ++nonsense -> Unrecognized command\r
            """);
  }

  /** Twenty channels take 0.8 s. */
  @Test
  void givesUpOnASlowReply() {
    new Dialogue("keysight-34970a")
        .behindPrologix(9)
        .play(
            """
            ++addr 9
            ++auto 0
            CONF:VOLT:DC (@201:220);:READ?
            ++read eoi
            ++clr
            ++read_tmo_ms 3000
            READ?
            ++read eoi -> ~([^,]+,){19}[^,]+
            """);
  }

  /** A plus sign reaches the instrument only after an ESC. */
  @Test
  void dropsWhatIsNotEscaped() {
    new Dialogue("keithley-2600")
        .behindPrologix(26)
        .play(
            """
            ++addr 26
            print("a+b")     -> ab
            print("a\033+b") -> a+b
            ++eos 3
            ++eoi 0
            print(
            ++eoi 1
            "joined")        -> joined
            """);
  }

  /** A setting survives a power cycle only if it was made while savecfg was on. */
  @Test
  void keepsWhatWasSaved() {
    new Dialogue("keysight-b1505a")
        .behindPrologix(17)
        .ending("\n", "\r\n")
        .play(
            """
            ++addr 17
            ++savecfg 0
            ++auto 0
            @reboot
            ++auto -> 1
            ERRX?  -> +0,"No Error."
            """);
  }

  @Test
  void marksTheEndOfAReplyIfAskedTo() {
    new Dialogue("keithley-2400")
        .behindPrologix(24)
        .ending("\r", "\n#")
        .play("++addr 24\n++eot_enable 1\n++eot_char 35\n*OPC? -> 1");
  }
}
