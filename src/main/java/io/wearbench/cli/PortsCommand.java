package io.wearbench.cli;

import io.wearbench.bench.link.Address;
import io.wearbench.bench.link.SerialPorts;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "ports",
    description = "Lists the serial ports under the names that survive replugging. It opens none.")
final class PortsCommand implements Callable<Integer> {
  @Mixin Console console;

  @Override
  public Integer call() {
    List<String> lines = new ArrayList<>();
    List<Map<String, Object>> ports = new ArrayList<>();
    SerialPorts.list()
        .forEach(
            (port, address) -> {
              File device = new File(port.device());
              boolean barred = device.exists() && !device.canWrite();
              lines.add(address.toString());
              lines.add(
                  "    "
                      + port.device()
                      + ", "
                      + port.description()
                      + (barred ? "; you need the group dialout to open it" : ""));
              ports.add(json(port, address));
            });
    lines.add(
        ports.isEmpty()
            ? "This computer has no serial port. Plug in an adapter, and try again."
            : "\nNext: wearbench probe ADDRESS");
    console.result(lines, Map.of("ports", ports));
    return Exit.DONE;
  }

  static Map<String, Object> json(SerialPorts.Port port, Address address) {
    return new TreeMap<>(
        Map.of(
            "address",
            address.toString(),
            "device",
            port.device(),
            "description",
            port.description(),
            "by_id",
            port.byId(),
            "by_path",
            port.byPath()));
  }
}
