package io.wearbench.sim.setup;

import io.wearbench.base.input.TextFile;
import io.wearbench.base.input.YamlFile;
import io.wearbench.bench.link.Address;
import io.wearbench.bench.rig.Rig;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;

/** Writes a rig's file again, with the simulator's addresses and marked as simulated. */
public final class SimulatedRigFile {
  private static final String HEADER =
      "# Written by 'wearbench sim'. Its addresses last as long as that process.\n";

  private static final String SEED = "# Its devices have the seed ";

  private SimulatedRigFile() {}

  /** Whether the simulator wrote this file, and not a person. */
  public static boolean isGenerated(Path file) {
    return TextFile.read(file, YamlFile.MAX_MEGABYTES).text().startsWith(HEADER);
  }

  /** The seed of the simulator that wrote this rig's file. Empty for any other file. */
  public static Optional<Long> seed(Rig rig) {
    return rig.source()
        .text()
        .lines()
        .limit(2)
        .filter(line -> line.matches(SEED + "-?\\d{1,18}"))
        .map(line -> Long.valueOf(line.substring(SEED.length())))
        .findFirst();
  }

  public static String text(Rig rig, Map<String, Address> addresses, long seed) {
    Map<Object, Object> root = mapping(YamlFile.load(rig.source()));
    Map<Object, Object> instruments = mapping(root.get("instruments"));
    instruments.replaceAll(
        (name, value) -> {
          Map<Object, Object> instrument = mapping(value);
          Optional.ofNullable(addresses.get(name.toString()))
              .ifPresent(address -> instrument.put("address", address.toString()));
          return instrument;
        });
    root.put("instruments", instruments);
    root.put("simulated", true);
    root.computeIfPresent(
        "drivers",
        (key, folder) ->
            TextFile.resolveSibling(Path.of(rig.source().name()), folder.toString())
                .toAbsolutePath()
                .toString());
    root.values().removeIf(Objects::isNull);
    DumpSettings settings =
        DumpSettings.builder().setDefaultFlowStyle(FlowStyle.BLOCK).setSplitLines(false).build();
    return HEADER + SEED + seed + "\n" + new Dump(settings).dumpToString(root);
  }

  private static Map<Object, Object> mapping(@Nullable Object node) {
    return new LinkedHashMap<>((Map<?, ?>) Objects.requireNonNull(node));
  }
}
