package io.wearbench.bench.link;

/**
 * How to talk to an instrument. Replies may end in CR, LF or both.
 *
 * @param sendEnd what ends each command
 * @param timeoutS how long a reply may take, unless its command says otherwise
 * @param gapS the least time between two commands
 */
public record LinkSettings(
    String sendEnd,
    double timeoutS,
    double gapS,
    int baud,
    int dataBits,
    Parity parity,
    int stopBits,
    FlowControl flowControl) {
  public static final LinkSettings DEFAULT =
      new LinkSettings("\n", 1, 0, 9600, 8, Parity.NONE, 1, FlowControl.NONE);

  /** These settings, with the terminator, speed and character format of {@code line}. */
  public LinkSettings onLineOf(LinkSettings line) {
    return new LinkSettings(
        line.sendEnd,
        timeoutS,
        gapS,
        line.baud,
        line.dataBits,
        line.parity,
        line.stopBits,
        flowControl);
  }

  public LinkSettings withoutFlowControl() {
    return new LinkSettings(
        sendEnd, timeoutS, gapS, baud, dataBits, parity, stopBits, FlowControl.NONE);
  }

  /** For a GPIB adapter in front of the instrument, which has a serial line of its own. */
  public LinkSettings onAdapter() {
    return onLineOf(DEFAULT).withoutFlowControl();
  }

  public LinkSettings at(int speed, int bits, Parity check) {
    return new LinkSettings(sendEnd, timeoutS, gapS, speed, bits, check, stopBits, flowControl);
  }

  /** Such as {@code 9600 8N1}. */
  public String describe() {
    return baud + " " + dataBits + parity.name().charAt(0) + stopBits;
  }

  public LinkSettings endingIn(String end) {
    return new LinkSettings(end, timeoutS, gapS, baud, dataBits, parity, stopBits, flowControl);
  }

  /** A serial port's parity bit. */
  public enum Parity {
    NONE,
    EVEN,
    ODD
  }

  /** A serial port's handshake. */
  public enum FlowControl {
    NONE,
    XON_XOFF,
    RTS_CTS,
    DTR_DSR
  }
}
