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
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The socket that a dashboard listens on, and the names that it goes by. */
public final class Site implements Closeable {
  private static final int BACKLOG = 128;

  private final ServerSocketChannel channel;
  private final InetAddress address;
  private final String host;
  private final Optional<URI> publicUrl;

  /**
   * Takes the port at once, so that a clash is known before a run begins.
   *
   * @param listen a name or a number of this computer
   * @param publicUrl where a proxy or a name server leads to it
   */
  public Site(String listen, int port, Optional<URI> publicUrl) throws IOException {
    this.publicUrl = publicUrl;
    address = InetAddress.getByName(listen);
    host =
        (address.isAnyLocalAddress()
                ? "127.0.0.1"
                : listen.contains(":") && !listen.startsWith("[") ? "[" + listen + "]" : listen)
            .toLowerCase(Locale.ROOT);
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

  /** As a program on this computer reaches it. */
  public String url() {
    return "http://" + host + ":" + channel.socket().getLocalPort() + "/";
  }

  /** As someone elsewhere does, as far as that is known. */
  public String publicUrl() {
    return publicUrl
        .map(URI::toString)
        .or(
            () ->
                ownName()
                    .filter(unused -> address.isAnyLocalAddress())
                    .map(name -> url().replace(host, name)))
        .orElse(url());
  }

  /** Whether only this computer reaches it. */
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

  Set<String> names() {
    return Stream.of(
            Stream.of(host),
            publicUrl.stream().map(URI::getHost),
            address.isLoopbackAddress()
                ? Stream.<String>empty()
                : ownName().stream().flatMap(name -> Stream.of(name, name + ".local")))
        .flatMap(names -> names)
        .map(name -> name.toLowerCase(Locale.ROOT))
        .collect(Collectors.toSet());
  }

  /** Not from {@link InetAddress#getLocalHost}, which asks a name server and may hang. */
  private static Optional<String> ownName() {
    try (BufferedReader file = Files.newBufferedReader(Path.of("/proc/sys/kernel/hostname"))) {
      return Optional.ofNullable(file.readLine());
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
