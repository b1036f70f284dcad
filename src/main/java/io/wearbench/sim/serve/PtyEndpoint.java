package io.wearbench.sim.serve;

import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import io.wearbench.base.time.SystemClock;
import io.wearbench.bench.link.Address;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A Linux pseudo-terminal behind a fixed symbolic link. Replugging makes a new one, like USB. */
final class PtyEndpoint implements Endpoint {
  private static final int READ_WRITE_NO_CONTROL_NO_BLOCK = 0x2 | 0x100 | 0x800;
  private static final long TIOCNXCL = 0x540D;
  private static final short POLLIN = 1;
  private static final int TERMIOS_BYTES = 256;

  /** The C library's calls, under their own names. */
  @SuppressWarnings("IdentifierName")
  public interface C extends Library {
    int posix_openpt(int flags);

    int grantpt(int fd);

    int unlockpt(int fd);

    int ptsname_r(int fd, byte[] name, NativeLong length);

    int open(String path, int flags);

    int close(int fd);

    int tcgetattr(int fd, byte[] termios);

    void cfmakeraw(byte[] termios);

    int tcsetattr(int fd, int when, byte[] termios);

    int ioctl(int fd, NativeLong request);

    int poll(Pointer fds, NativeLong count, int timeoutMs);

    NativeLong read(int fd, byte[] buffer, NativeLong length);

    NativeLong write(int fd, byte[] buffer, NativeLong length);
  }

  private final C libc = Native.load("c", C.class);
  private final Memory pollFd = new Memory(8);
  private final Path link;
  private int master = -1;
  private int slave = -1;

  PtyEndpoint(Path link) throws IOException {
    this.link = link.toAbsolutePath();
    setPlugged(true);
  }

  static boolean isAvailable() {
    return System.getProperty("os.name", "").equals("Linux") && Files.exists(Path.of("/dev/ptmx"));
  }

  @Override
  public Address address() {
    return new Address.Serial(link.toString());
  }

  @Override
  public void setPlugged(boolean plugged) throws IOException {
    if (plugged && master < 0) {
      create();
    } else if (!plugged && master >= 0) {
      Files.deleteIfExists(link);
      libc.close(slave);
      libc.close(master);
      master = -1;
    }
  }

  @Override
  public int read(byte[] buffer, int timeoutMs) {
    if (master < 0) {
      SystemClock.pause(timeoutMs / 1000.0);
      return 0;
    }
    pollFd.setInt(0, master);
    pollFd.setShort(4, POLLIN);
    if (libc.poll(pollFd, new NativeLong(1), timeoutMs) <= 0) {
      // A killed controller leaves the terminal in exclusive mode, which locks out the next one.
      libc.ioctl(slave, new NativeLong(TIOCNXCL));
      return 0;
    }
    return Math.max(0, libc.read(master, buffer, new NativeLong(buffer.length)).intValue());
  }

  @Override
  public void write(byte[] bytes, int length) {
    libc.write(master, bytes, new NativeLong(length));
  }

  @Override
  public void close() throws IOException {
    setPlugged(false);
  }

  private void create() throws IOException {
    master = libc.posix_openpt(READ_WRITE_NO_CONTROL_NO_BLOCK);
    byte[] name = new byte[128];
    if (master < 0
        || libc.grantpt(master) != 0
        || libc.unlockpt(master) != 0
        || libc.ptsname_r(master, name, new NativeLong(name.length)) != 0) {
      throw new IOException(
          "cannot create a pseudo-terminal (system error " + Native.getLastError() + ")");
    }
    // The slave side stays open, so that the terminal outlives each controller.
    slave = libc.open(Native.toString(name), READ_WRITE_NO_CONTROL_NO_BLOCK);
    byte[] termios = new byte[TERMIOS_BYTES];
    libc.tcgetattr(slave, termios);
    libc.cfmakeraw(termios);
    libc.tcsetattr(slave, 0, termios);
    if (Files.isSymbolicLink(link)) {
      Files.delete(link);
    }
    Files.createSymbolicLink(link, Path.of(Native.toString(name)));
  }
}
