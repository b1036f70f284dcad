package io.wearbench.bench.driver;

import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Section;
import io.wearbench.bench.link.LinkSettings;
import java.util.List;

/** Reads a {@code link} section: a driver's defaults, or a rig's changes to them. */
public final class LinkReader {
  private LinkReader() {}

  public static LinkSettings read(Section link, LinkSettings inherited) {
    return new LinkSettings(
        link.find("send_end")
            .flatMap(v -> v.oneOf(List.of("LF", "CR", "CRLF")))
            .map(end -> end.replace("CR", "\r").replace("LF", "\n"))
            .orElse(inherited.sendEnd()),
        link.find("timeout")
            .map(v -> v.quantity(Dimension.TIME, 0.01, 60))
            .orElse(inherited.timeoutS()),
        link.find("gap").map(v -> v.quantity(Dimension.TIME, 0, 1)).orElse(inherited.gapS()),
        link.find("baud").map(v -> v.integer(50, 12_000_000)).orElse(inherited.baud()),
        link.find("data_bits").map(v -> v.integer(7, 8)).orElse(inherited.dataBits()),
        link.find("parity")
            .flatMap(v -> v.oneOf(LinkSettings.Parity.class))
            .orElse(inherited.parity()),
        link.find("stop_bits").map(v -> v.integer(1, 2)).orElse(inherited.stopBits()),
        link.find("flow_control")
            .flatMap(v -> v.oneOf(LinkSettings.FlowControl.class))
            .orElse(inherited.flowControl()));
  }
}
