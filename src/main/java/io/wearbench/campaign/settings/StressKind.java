package io.wearbench.campaign.settings;

import io.wearbench.base.input.Section;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;

/**
 * A kind of stress, such as power cycling. Everything that is particular to a kind lies in its own
 * package, and other code reaches it only through this interface and the {@link Stress} that it
 * reads. A kind is registered by one line in {@code META-INF/services}.
 */
public interface StressKind {
  /** Every registered kind, in the order of their keys. */
  List<StressKind> ALL =
      ServiceLoader.load(StressKind.class).stream()
          .map(ServiceLoader.Provider::get)
          .sorted(Comparator.comparing(StressKind::key))
          .toList();

  /** The key of this kind's section in a campaign file. */
  String key();

  /** Reads the {@code part} section, which by default describes a transistor. */
  default Campaign.Part readPart(Section keys) {
    return PartReader.read(keys);
  }

  /** Whether a campaign may have {@code groups}, each with its own settings. */
  default boolean allowsGroups() {
    return true;
  }

  /** Reads one group's settings. A fault is reported at its key, and reading continues. */
  Stress read(GroupKeys source);
}
