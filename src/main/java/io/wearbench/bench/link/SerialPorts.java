package io.wearbench.bench.link;

import com.fazecast.jSerialComm.SerialPort;
import io.wearbench.base.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Lists the serial ports without opening them, under names that survive replugging. */
public final class SerialPorts {
  /**
   * One serial port.
   *
   * @param byId the name that follows the adapter to any USB socket, or empty
   * @param byPath the name of the USB socket, or empty
   */
  public record Port(String device, String description, String byId, String byPath) {
    /** Identical adapters without serial numbers share one name by id, and the last one gets it. */
    public Address address(boolean sharesId) {
      if (!sharesId && !byId.isEmpty()) {
        return new Address.Serial(byId);
      }
      return new Address.Serial(byPath.isEmpty() ? device : byPath);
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

  /** {@code links} is the folder that contains udev's {@code by-id} and {@code by-path}. */
  static Map<Port, Address> list(Map<String, String> descriptions, Path links) {
    Map<String, String> byId = linksIn(links.resolve("by-id"));
    Map<String, String> byPath = linksIn(links.resolve("by-path"));
    List<Port> ports = new ArrayList<>();
    descriptions.forEach(
        (device, description) ->
            ports.add(
                new Port(
                    device,
                    Words.printable(description),
                    byId.getOrDefault(device, ""),
                    byPath.getOrDefault(device, ""))));
    List<String> withoutId =
        ports.stream().filter(port -> port.byId().isEmpty()).map(Port::description).toList();
    Map<Port, Address> addresses = new LinkedHashMap<>();
    for (Port port : ports) {
      addresses.put(port, port.address(withoutId.contains(port.description())));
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
