package io.wearbench.sim.serve;

import io.wearbench.bench.link.Address;
import java.io.Closeable;
import java.io.IOException;

/** A socket or terminal through which a controller reaches one simulated instrument. */
interface Endpoint extends Closeable {
  Address address();

  /** Plugs the cable in or out. Unplugging breaks every connection. */
  void setPlugged(boolean plugged) throws IOException;

  /** Returns 0 if nothing came in time. */
  int read(byte[] buffer, int timeoutMs) throws IOException;

  /** Bytes that nobody takes are lost, as on a wire. */
  void write(byte[] bytes, int length) throws IOException;
}
