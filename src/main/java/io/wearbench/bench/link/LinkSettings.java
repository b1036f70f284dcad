package io.wearbench.bench.link;

/**
 * The settings of the link to an instrument. Replies may end in CR, LF or both.
 *
 * @param sendEnd the terminator of each command
 * @param timeoutS how long a reply may take, unless its command says otherwise
 * @param gapS the minimum time between two commands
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
  public LinkSettings withLineOf(LinkSettings line) {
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

  /** The settings for a GPIB adapter, whose serial format differs from the instrument's. */
  public LinkSettings forGpibAdapter() {
    return withLineOf(DEFAULT).withoutFlowControl();
  }

  public LinkSettings withFormat(int newBaud, int newBits, Parity newParity) {
    return new LinkSettings(
        sendEnd, timeoutS, gapS, newBaud, newBits, newParity, stopBits, flowControl);
  }

  /** The speed and character format, such as {@code 9600 8N1}. */
  public String describe() {
    return baud + " " + dataBits + parity.name().charAt(0) + stopBits;
  }

  public LinkSettings withSendEnd(String end) {
    return new LinkSettings(end, timeoutS, gapS, baud, dataBits, parity, stopBits, flowControl);
  }

  public enum Parity {
    NONE,
    EVEN,
    ODD
  }

  public enum FlowControl {
    NONE,
    XON_XOFF,
    RTS_CTS,
    DTR_DSR
  }
}
