package io.wearbench.sim.instruments.board;

import io.wearbench.sim.instruments.Input;
import io.wearbench.sim.scpi.Digits;
import io.wearbench.sim.scpi.Parameters;
import io.wearbench.sim.world.Circuit;
import io.wearbench.sim.world.Noise;
import java.util.Map;
import java.util.StringJoiner;

/** The board's NTC inputs. Their readings are in ohms. */
record NtcInputs(Map<Integer, Input> wired, Circuit circuit, Noise noise) {
  int count() {
    return Math.min(16, wired.keySet().stream().mapToInt(Integer::intValue).max().orElse(0));
  }

  String read(Parameters numbers) {
    StringJoiner reply = new StringJoiner(",");
    do {
      reply.add(read((int) numbers.integer(1, count())));
    } while (numbers.hasMore());
    return reply.toString();
  }

  /** The number of inputs and then each reading, in the format of a data record. */
  String readAll() {
    StringJoiner fields = new StringJoiner(",").add(Integer.toString(count()));
    for (int number = 1; number <= count(); number++) {
      fields.add(read(number));
    }
    return fields.toString();
  }

  private String read(int number) {
    Input input = wired.get(number);
    circuit.settle();
    return input == null
        ? Digits.OVERLOAD
        : Digits.fixed(input.lead().read(input.value().getAsDouble(), noise.normal(0.3)), 1);
  }
}
