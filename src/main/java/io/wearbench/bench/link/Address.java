package io.wearbench.bench.link;

import io.wearbench.base.Words;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.time.Clock;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The address of an instrument. */
public sealed interface Address {
  /** A serial port, by its path or its Windows name. */
  record Serial(String path) implements Address {
    @Override
    public String toString() {
      return "serial:" + path;
    }

    @Override
    public Transport transport(LinkSettings settings, Clock clock) {
      return new SerialTransport(this, settings, clock);
    }

    /**
     * Follows links, but not to a pseudo-terminal's number, because the system gives that number to
     * another program as soon as the terminal has closed. The serial library keeps two users off
     * one terminal.
     */
    @Override
    public Address resolve() throws IOException {
      Path device = Path.of(path).toRealPath();
      return new Serial(
          (device.startsWith("/dev/pts") ? Path.of(path).toAbsolutePath().normalize() : device)
              .toString());
    }
  }

  record Tcp(String host, int port) implements Address {
    @Override
    public String toString() {
      return "tcp:" + host + ":" + port;
    }

    @Override
    public Transport transport(LinkSettings settings, Clock clock) {
      return new TcpTransport(this, clock);
    }

    @Override
    public Address resolve() throws IOException {
      return new Tcp(InetAddress.getByName(host).getHostAddress(), port);
    }
  }

  /** Creates the transport to this address, without opening it. */
  Transport transport(LinkSettings settings, Clock clock);

  /** One spelling for all the addresses that reach the same instrument. A rig is locked by it. */
  Address resolve() throws IOException;

  /** Parses {@code serial:PATH}, {@code tcp:HOST:PORT}, or the VISA spelling of either. */
  static Address parse(String text) {
    Matcher tcp =
        Pattern.compile(
                "(?i)tcp:([\\w.-]+|\\[[0-9a-f:]+]):(\\d{1,5})|TCPIP\\d*::([\\w.-]+)::(\\d{1,5})::SOCKET")
            .matcher(text);
    if (tcp.matches()) {
      int first = tcp.group(1) != null ? 1 : 3;
      int port = Integer.parseInt(tcp.group(first + 1));
      if (port >= 1 && port <= 65_535) {
        return new Tcp(tcp.group(first), port);
      }
    }
    Matcher serial = Pattern.compile("(?i)serial:(\\P{Cc}+)|ASRL(\\P{Cc}+)::INSTR").matcher(text);
    if (serial.matches()) {
      String path = (serial.group(1) != null ? serial.group(1) : serial.group(2)).strip();
      return new Serial(path.matches("\\d+") ? "COM" + path : path);
    }
    if (text.matches("(?i)GPIB.*")) {
      throw new BadValueException(
          Words.quote(text) + " needs a Prologix adapter",
          "Give the adapter's serial:PATH or tcp:HOST:1234, and the instrument's number as 'gpib'");
    }
    throw new BadValueException(
        Words.quote(text) + " is not an address", "Write serial:PATH or tcp:HOST:PORT");
  }
}
