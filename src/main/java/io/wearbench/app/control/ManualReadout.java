package io.wearbench.app.control;

import io.wearbench.app.stored.StoredRun;
import io.wearbench.base.Words;
import io.wearbench.base.input.BadInputException;
import io.wearbench.base.input.BadValueException;
import io.wearbench.base.input.Dimension;
import io.wearbench.base.input.Problem;
import io.wearbench.base.input.Problems;
import io.wearbench.base.input.Quantity;
import io.wearbench.campaign.Request;
import io.wearbench.campaign.settings.Campaign;
import io.wearbench.data.folder.RunFolder;
import io.wearbench.data.records.Age;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Values of one device that a person has measured and typed.
 *
 * @param words the values as KEY=VALUE; a unit may follow as a separate word
 * @param force whether to accept a value that is far from the device's last value
 */
public record ManualReadout(String device, List<String> words, String note, boolean force) {
  /** Wear never changes a value by this factor between read-outs, but a wrong unit prefix does. */
  private static final double MAX_PLAUSIBLE_FACTOR = 3;

  /** Checks the values against the run, and builds the request that records them. */
  public Request toRequest(RunFolder folder) {
    StoredRun stored = StoredRun.of(folder);
    if (!stored.progress().campaign().part().isTransistor()) {
      throw new BadInputException(
          folder.path(),
          0,
          "a program has no read-outs to enter values for",
          "Keep them beside the run's export");
    }
    Optional<RunSummary.Device> known = stored.now().device(device);
    Campaign.Part part = stored.inputs().setup().campaign().part();
    Map<Signal, Double> values = new EnumMap<>(Signal.class);
    Problems problems = new Problems();
    for (String pair : pairs()) {
      try {
        Signal signal = signal(pair);
        double value = Quantity.parse(pair.substring(pair.indexOf('=') + 1), signal.dimension());
        if (values.put(signal, value) != null) {
          throw new BadValueException(signal.key() + " is given twice", "Keep one");
        }
        Optional<Double> last = known.map(each -> each.readings().get(signal));
        checkPlausible(
            signal, value, last.orElse(dataSheetValues(part).getOrDefault(signal, Double.NaN)));
      } catch (BadValueException e) {
        problems.add(new Problem(Words.printable(pair), 0, e.fault(), e.remedy()));
      }
    }
    problems.throwIfAny();
    Age age = known.map(RunSummary.Device::age).orElse(Age.ZERO);
    Readout readout =
        new Readout(
            stored.clock().epochMs(),
            device,
            age.cycle(),
            age.timeS(),
            Readout.Source.MANUAL,
            values,
            Words.printable(note));
    return new Request(Request.Kind.ENTER, device, Optional.of(readout));
  }

  static Map<Signal, Double> dataSheetValues(Campaign.Part part) {
    return Map.of(Signal.V_TH, part.vThV(), Signal.R_DS_COLD, part.rDsOnOhm());
  }

  /** A unit that is typed after a space, without quotes, belongs to the word before it. */
  private List<String> pairs() {
    List<String> pairs = new ArrayList<>();
    for (String word : words) {
      boolean startsPair = word.contains("=") || pairs.isEmpty();
      pairs.add(startsPair ? word : pairs.remove(pairs.size() - 1) + " " + word);
    }
    return pairs;
  }

  private static Signal signal(String pair) {
    if (!pair.contains("=")) {
      throw new BadValueException("this is not KEY=VALUE", "Write it as in v_th=2.85V");
    }
    String key = pair.substring(0, pair.indexOf('=')).strip();
    for (Signal signal : Signal.PARAMETERS) {
      if (signal.key().equalsIgnoreCase(key)) {
        return signal;
      }
    }
    List<String> keys = Signal.PARAMETERS.stream().map(Signal::key).toList();
    throw new BadValueException(Words.quote(key) + " is not known", Words.suggest(key, keys));
  }

  /** A single wrong value can end a device's test, and a recorded value cannot be removed. */
  private void checkPlausible(Signal signal, double value, double expected) {
    if (value < 0 && signal != Signal.V_TH) {
      throw new BadValueException(
          signal.label() + " is stored without its sign", "Leave the sign out");
    }
    double ratio = value / expected;
    if (!force
        && signal.dimension() != Dimension.CURRENT
        && (ratio > MAX_PLAUSIBLE_FACTOR || ratio < 1 / MAX_PLAUSIBLE_FACTOR)) {
      throw new BadValueException(
          "this is far from " + signal.format(expected),
          "Check the number and its unit, or add --force");
    }
  }
}
