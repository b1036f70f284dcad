package io.wearbench.app.run;

import io.wearbench.base.CommandException;
import io.wearbench.base.Words;
import io.wearbench.bench.link.Address;
import io.wearbench.bench.rig.Pi;
import io.wearbench.bench.rig.Rig;
import io.wearbench.data.store.Follower;
import io.wearbench.data.store.ProcessLock;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Keeps two controllers on one computer from sharing an instrument. */
public final class RigLock implements AutoCloseable {
  private final Map<Path, ProcessLock> locks = new ConcurrentHashMap<>();
  private final Follower renewal;

  public RigLock(Rig rig, Consumer<String> warnings) {
    this(addresses(rig), rig.pi().isPresent(), warnings);
  }

  /** {@code addresses} are by the instruments' names. */
  public RigLock(Map<String, Address> addresses, boolean pi, Consumer<String> warnings) {
    this(ProcessLock.commonFolder(), addresses, pi, warnings);
  }

  RigLock(Path folder, Map<String, Address> addresses, boolean pi, Consumer<String> warnings) {
    if (!folder.equals(ProcessLock.SYSTEM_FOLDER)) {
      warnings.accept(
          "you may not write to "
              + ProcessLock.SYSTEM_FOLDER
              + ", so the rig is locked in "
              + folder
              + ". A service or another user may not see that lock, and could take the rig too");
    }
    try {
      for (Map.Entry<String, String> user : users(addresses, pi).entrySet()) {
        Path file = ProcessLock.fileFor(folder, user.getKey());
        locks.put(
            file,
            ProcessLock.takeForAllUsers(file)
                .orElseThrow(
                    () ->
                        new CommandException(
                            "another controller is using "
                                + user.getValue()
                                + ". Stop that run first")));
      }
    } catch (IOException e) {
      release();
      throw new CommandException("the rig cannot be locked: " + Words.cause(e));
    } catch (CommandException e) {
      release();
      throw e;
    }
    renewal = new Follower("rig-lock", last -> renew());
  }

  /** Whether a controller has any part of the rig. */
  public static boolean isHeld(Rig rig) throws IOException {
    for (String resource : users(addresses(rig), rig.pi().isPresent()).keySet()) {
      if (ProcessLock.isHeld(ProcessLock.fileFor(ProcessLock.commonFolder(), resource))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void close() {
    renewal.finish();
    release();
  }

  private void release() {
    locks.values().forEach(ProcessLock::close);
  }

  /**
   * People delete lock files that look stale, and so do programs that clean the temporary folder.
   */
  private void renew() throws IOException {
    for (Map.Entry<Path, ProcessLock> lock : locks.entrySet()) {
      if (!lock.getValue().isOn(lock.getKey())) {
        ProcessLock.takeForAllUsers(lock.getKey())
            .map(lock::setValue)
            .ifPresent(ProcessLock::close);
      }
    }
  }

  private static Map<String, Address> addresses(Rig rig) {
    return rig.instruments().values().stream()
        .collect(
            Collectors.toMap(
                Rig.Instrument::name, Rig.Instrument::address, (a, b) -> a, LinkedHashMap::new));
  }

  /** What is to be locked, each with the words that name it to a user. */
  private static Map<String, String> users(Map<String, Address> addresses, boolean pi) {
    Map<String, String> users = new LinkedHashMap<>();
    addresses.forEach(
        (name, address) ->
            spellings(address)
                .forEach(spelling -> users.putIfAbsent(spelling, name + " at " + address)));
    if (pi) {
      users.put(Pi.NAME, "the Pi's pins");
    }
    return users;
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
}
