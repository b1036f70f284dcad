package io.wearbench.bench.link;

import com.fazecast.jSerialComm.SerialPort;
import io.wearbench.base.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The computer's serial ports, under the names that survive replugging. Listing opens none. */
public final class SerialPorts {
  /**
   * One port.
   *
   * @param byId follows the adapter from socket to socket, or is empty
   * @param byPath follows the socket, or is empty
   */
  public record Port(String device, String description, String byId, String byPath) {
    /** Adapters without a serial number share one name by id, which goes to whichever came last. */
    public Address address(boolean hasTwin) {
      return new Address.Serial(
          Stream.of(hasTwin ? "" : byId, byPath, device)
              .filter(name -> !name.isEmpty())
              .findFirst()
              .orElseThrow());
    }
  }

  private SerialPorts() {}

  public static Map<Port, Address> list() {
    Map<String, String> descriptions = new TreeMap<>();
    for (SerialPort port : SerialPort.getCommPorts()) {
      descriptions.put(port.getSystemPortPath(), port.getPortDescription());
    }
    return list(descriptions, Path.of("/dev/serial"));
  }

  /** {@code links} holds udev's folders {@code by-id} and {@code by-path}. */
  static Map<Port, Address> list(Map<String, String> descriptions, Path links) {
    Map<String, String> byId = linksIn(links.resolve("by-id"));
    Map<String, String> byPath = linksIn(links.resolve("by-path"));
    List<Port> ports =
        descriptions.entrySet().stream()
            .map(
                port ->
                    new Port(
                        port.getKey(),
                        Words.printable(port.getValue()),
                        byId.getOrDefault(port.getKey(), ""),
                        byPath.getOrDefault(port.getKey(), "")))
            .toList();
    Map<Port, Address> addresses = new LinkedHashMap<>();
    for (Port port : ports) {
      addresses.put(
          port,
          port.address(
              ports.stream()
                  .anyMatch(
                      other ->
                          other.byId().isEmpty()
                              && other.description().equals(port.description()))));
    }
    return addresses;
  }

  private static Map<String, String> linksIn(Path folder) {
    Map<String, String> links = new HashMap<>();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path link : files.filter(Files::exists).sorted().toList()) {
          links.putIfAbsent(link.toRealPath().toString(), link.toString());
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return links;
  }
}
