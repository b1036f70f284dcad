package io.wearbench.bench.driver;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** One exchange with an instrument. */
public sealed interface Step {
  Template command();

  /** A command that gives no value, after which the instrument needs {@code pauseS}. */
  record Send(Template command, double pauseS) implements Step {}

  /**
   * A query whose reply, or the one field of its {@code form}, must be as expected: as numbers,
   * within {@code tolerance}.
   */
  record ReadBack(Template command, Template expected, double tolerance, Optional<Form> form)
      implements Step {}

  /**
   * A query for values.
   *
   * @param fields its parts, or {@link Operation#LIST} alone for any number of them
   * @param form empty if they are separated by commas
   * @param checksummed whether the reply ends in {@code *} and its CRC-32
   */
  record Query(
      Template command,
      List<Form.Field> fields,
      Optional<Form> form,
      List<Flag> flags,
      boolean checksummed,
      OptionalDouble timeoutS)
      implements Step {
    public boolean isList() {
      return !fields.isEmpty() && fields.get(0).name().equals(Operation.LIST);
    }
  }
}
