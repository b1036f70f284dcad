package io.wearbench.web;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.URI;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The socket that a dashboard listens on, and the host names under which clients reach it. */
public final class Listener implements Closeable {
  private static final int BACKLOG = 128;

  private final ServerSocketChannel channel;
  private final InetAddress address;
  private final String host;
  private final Optional<URI> publicUrl;

  /**
   * Binds the port at once, so that a conflict is known before a run begins.
   *
   * @param listen a host name or IP address of this computer
   * @param publicUrl the address under which a proxy or a name server offers the dashboard
   */
  public Listener(String listen, int port, Optional<URI> publicUrl) throws IOException {
    this.publicUrl = publicUrl;
    address = InetAddress.getByName(listen);
    String urlHost = listen.contains(":") && !listen.startsWith("[") ? "[" + listen + "]" : listen;
    host = address.isAnyLocalAddress() ? "127.0.0.1" : urlHost.toLowerCase(Locale.ROOT);
    channel =
        ServerSocketChannel.open(
            address instanceof Inet4Address
                ? StandardProtocolFamily.INET
                : StandardProtocolFamily.INET6);
    try {
      channel
          .setOption(StandardSocketOptions.SO_REUSEADDR, true)
          .bind(new InetSocketAddress(address, port), BACKLOG);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  /** The address for a program on this computer. */
  public String url() {
    return "http://" + host + ":" + channel.socket().getLocalPort() + "/";
  }

  /** The address for a person on another computer, as far as it is known. */
  public String publicUrl() {
    if (publicUrl.isPresent()) {
      return publicUrl.get().toString();
    }
    Optional<String> name = address.isAnyLocalAddress() ? computerName() : Optional.empty();
    return url().replace(host, name.orElse(host));
  }

  /** Whether only this computer can reach the dashboard. */
  public boolean isPrivate() {
    return address.isLoopbackAddress() && publicUrl.isEmpty();
  }

  public boolean isLoopback() {
    return address.isLoopbackAddress();
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  ServerSocketChannel channel() {
    return channel;
  }

  Optional<String> publicOrigin() {
    return publicUrl.map(
        url ->
            url.getScheme()
                + "://"
                + url.getRawAuthority()
                    .replaceFirst(url.getScheme().equals("https") ? ":443$" : ":80$", ""));
  }

  /** The names, in lower case, that a request's Host header may have. */
  Set<String> hostNames() {
    List<String> names = new ArrayList<>(List.of(host));
    publicUrl.map(URI::getHost).ifPresent(names::add);
    if (!address.isLoopbackAddress()) {
      computerName().ifPresent(name -> names.addAll(List.of(name, name + ".local")));
    }
    return names.stream().map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
  }

  /** Avoids {@link InetAddress#getLocalHost}, which asks a name server and may hang. */
  private static Optional<String> computerName() {
    try (BufferedReader file = Files.newBufferedReader(Path.of("/proc/sys/kernel/hostname"))) {
      return Optional.ofNullable(file.readLine());
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
