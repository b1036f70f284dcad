package io.wearbench.testing;

import io.wearbench.base.input.TextFile;
import java.nio.file.Path;
import java.util.List;

/** The files of a 1200 V, 40 mΩ part, as a new user has written them. A test may edit them. */
public final class Lot {
  private Lot() {}

  /** Copies the files, and edits one campaign with pairs of old and new text. */
  public static Path campaign(Path folder, String name, String... edits) {
    Examples files = new Examples(folder);
    for (String file : List.of("rig", "gate-rig", name)) {
      files.write("campaigns/" + file + ".yaml", TextFile.read(file(file + ".yaml"), 1).text());
    }
    return files.campaign(name, edits);
  }

  public static Path file(String name) {
    return Path.of("src/test/resources/qualification", name);
  }
}
