package io.wearbench.cli;

import io.wearbench.bench.link.Address;
import io.wearbench.bench.link.SerialPorts;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "ports",
    description = "Lists the serial ports by names that survive replugging. It opens no port.")
final class PortsCommand implements Callable<Integer> {
  @Mixin Console console;

  @Override
  public Integer call() {
    List<String> lines = new ArrayList<>();
    List<Map<String, Object>> ports = new ArrayList<>();
    for (Map.Entry<SerialPorts.Port, ? extends Address> entry : SerialPorts.list().entrySet()) {
      SerialPorts.Port port = entry.getKey();
      File device = new File(port.device());
      boolean denied = device.exists() && !device.canWrite();
      String hint = denied ? "; you need the group dialout to open it" : "";
      lines.add(entry.getValue().toString());
      lines.add("    " + port.device() + ", " + port.description() + hint);
      ports.add(json(port, entry.getValue()));
    }
    lines.add(
        ports.isEmpty()
            ? "This computer has no serial port. Plug in an adapter, and try again."
            : "\nNext: wearbench probe ADDRESS");
    console.result(lines, Map.of("ports", ports));
    return Exit.DONE;
  }

  static Map<String, Object> json(SerialPorts.Port port, Address address) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("address", address.toString());
    json.put("by_id", port.byId());
    json.put("by_path", port.byPath());
    json.put("description", port.description());
    json.put("device", port.device());
    return json;
  }
}
