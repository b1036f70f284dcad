package io.wearbench.sim.serve;

import io.wearbench.bench.link.Address;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A loopback TCP port. Replies go to the client that sent data last. */
final class TcpEndpoint implements Endpoint {
  private static final int MAX_CLIENTS = 8;

  private final ServerSocketChannel server = ServerSocketChannel.open();
  private final Selector selector = Selector.open();
  private final List<SocketChannel> clients = new ArrayList<>();
  private @Nullable SocketChannel lastSender;
  private boolean plugged = true;

  TcpEndpoint() throws IOException {
    server.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0));
    server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
  }

  @Override
  public Address address() {
    return new Address.Tcp("127.0.0.1", server.socket().getLocalPort());
  }

  @Override
  public void setPlugged(boolean next) throws IOException {
    plugged = next;
    while (!plugged && !clients.isEmpty()) {
      clients.remove(0).close();
    }
  }

  @Override
  public int read(byte[] buffer, int timeoutMs) throws IOException {
    selector.select(key -> {}, timeoutMs);
    // The oldest client is read first, so a dying controller's commands precede its successor's.
    for (SocketChannel client : List.copyOf(clients)) {
      int count = readFrom(client, buffer);
      if (count > 0) {
        lastSender = client;
        return count;
      }
    }
    SocketChannel client = server.accept();
    if (client != null && (!plugged || clients.size() == MAX_CLIENTS)) {
      client.close();
    } else if (client != null) {
      client
          .setOption(StandardSocketOptions.TCP_NODELAY, true)
          .configureBlocking(false)
          .register(selector, SelectionKey.OP_READ);
      clients.add(client);
    }
    return 0;
  }

  @Override
  public void write(byte[] bytes, int length) throws IOException {
    SocketChannel client = lastSender;
    if (client != null && client.isOpen()) {
      try {
        client.write(ByteBuffer.wrap(bytes, 0, length));
      } catch (IOException e) {
        drop(client);
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (server;
        selector) {
      setPlugged(false);
    }
  }

  private int readFrom(SocketChannel client, byte[] buffer) throws IOException {
    int count;
    try {
      count = client.read(ByteBuffer.wrap(buffer));
    } catch (IOException e) {
      count = -1;
    }
    if (count < 0) {
      drop(client);
    }
    return count;
  }

  private void drop(SocketChannel client) throws IOException {
    clients.remove(client);
    client.close();
  }
}
