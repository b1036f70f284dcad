package io.wearbench.cli.terminal;

import io.wearbench.base.CommandException;
import java.io.File;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Takes over Ctrl-C, SIGTERM and SIGHUP until it is closed. A shutdown hook would not do: it cannot
 * tell a second Ctrl-C from the first, and serial ports close before it can write. The JDK's only
 * way in is {@code sun.misc.Signal}, reached by reflection because naming it is a warning that
 * cannot be silenced.
 */
public final class Signals implements AutoCloseable {
  private final Method handle;
  private final Map<Object, Object> earlier = new HashMap<>();

  /** {@code handler} is called with INT, TERM or HUP, on a new thread each time. */
  public Signals(Consumer<String> handler) {
    try {
      Class<?> signalType = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      handle = signalType.getMethod("handle", signalType, handlerType);
      MethodHandle accept =
          MethodHandles.publicLookup()
              .findVirtual(
                  Consumer.class, "accept", MethodType.methodType(void.class, Object.class))
              .bindTo(handler);
      for (String name :
          File.separatorChar == '/' ? List.of("INT", "TERM", "HUP") : List.of("INT", "TERM")) {
        Object signal = signalType.getConstructor(String.class).newInstance(name);
        MethodHandle call =
            MethodHandles.dropArguments(
                MethodHandles.insertArguments(accept, 0, name), 0, signalType);
        earlier.put(
            signal,
            handle.invoke(
                null, signal, MethodHandleProxies.asInterfaceInstance(handlerType, call)));
      }
    } catch (ReflectiveOperationException e) {
      throw new CommandException(
          "this Java does not let a program handle Ctrl-C, so the outputs could not be switched off"
              + " on it ("
              + e
              + ")");
    }
  }

  @Override
  public void close() {
    try {
      for (Map.Entry<Object, Object> signal : earlier.entrySet()) {
        handle.invoke(null, signal.getKey(), signal.getValue());
      }
    } catch (IllegalAccessException | InvocationTargetException e) {
      throw new IllegalStateException(e);
    }
  }
}
