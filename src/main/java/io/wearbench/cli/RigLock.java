package io.wearbench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wearbench.cli.terminal.Failure;
import io.wearbench.config.Pi;
import io.wearbench.config.Rig;
import io.wearbench.input.Words;
import io.wearbench.link.Address;
import io.wearbench.store.ProcessLock;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps two controllers on one computer from sharing an instrument. */
final class RigLock implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RigLock.class);

  private final List<ProcessLock> locks = new ArrayList<>();

  RigLock(Rig rig) {
    this(
        rig.instruments().values().stream()
            .collect(
                Collectors.toMap(
                    Rig.Unit::name, Rig.Unit::address, (a, b) -> a, LinkedHashMap::new)),
        rig.pi().isPresent());
  }

  /** {@code addresses} are by the instruments' names. */
  RigLock(Map<String, Address> addresses, boolean pi) {
    Map<String, String> users = new LinkedHashMap<>();
    addresses.forEach(
        (name, address) ->
            spellings(address)
                .forEach(spelling -> users.putIfAbsent(spelling, name + " at " + address)));
    if (pi) {
      users.put(Pi.NAME, "the Pi's pins");
    }
    try {
      for (Map.Entry<String, String> user : users.entrySet()) {
        Path file =
            folder()
                .resolve(
                    "wearbench-" + UUID.nameUUIDFromBytes(user.getKey().getBytes(UTF_8)) + ".lock");
        locks.add(
            ProcessLock.take(file)
                .orElseThrow(
                    () ->
                        new Failure(
                            "another controller is using "
                                + user.getValue()
                                + ". Stop that run first")));
        share(file);
      }
    } catch (IOException e) {
      close();
      throw new Failure("the rig cannot be locked: " + Words.cause(e));
    } catch (Failure e) {
      close();
      throw e;
    }
  }

  @Override
  public void close() {
    locks.forEach(ProcessLock::close);
  }

  /**
   * The address as it is written and as it resolves, since two rigs may spell one instrument
   * differently.
   */
  private static List<String> spellings(Address address) {
    try {
      return List.of(
          address.toString(),
          address instanceof Address.Tcp tcp
              ? new Address.Tcp(InetAddress.getByName(tcp.host()).getHostAddress(), tcp.port())
                  .toString()
              : new Address.Serial(port(Path.of(((Address.Serial) address).path())).toString())
                  .toString());
    } catch (IOException | InvalidPathException e) {
      // It is not there now, which connecting will report.
      return List.of(address.toString());
    }
  }

  /**
   * Follows links, but not to a pseudo-terminal's number: the system gives that to another program
   * as soon as the terminal has closed. The serial library keeps two users off one terminal.
   */
  private static Path port(Path path) throws IOException {
    Path device = path.toRealPath();
    return device.startsWith("/dev/pts") ? path.toAbsolutePath().normalize() : device;
  }

  /** A service may have a /tmp of its own, but shares /run/lock. */
  private static Path folder() {
    Path shared = Path.of("/run/lock");
    return Files.isDirectory(shared) && Files.isWritable(shared)
        ? shared
        : Path.of(System.getProperty("java.io.tmpdir"));
  }

  /** Lets the next user lock the same file. */
  private static void share(Path file) {
    try {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw-rw-"));
    } catch (IOException | UnsupportedOperationException e) {
      LOG.debug("{} is another user's, or the system has no such permissions", file);
    }
  }
}
