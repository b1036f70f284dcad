package io.wearbench.cli;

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
import io.wearbench.data.records.Age;
import io.wearbench.data.records.Readout;
import io.wearbench.data.records.RunSummary;
import io.wearbench.data.records.Signal;
import io.wearbench.data.store.RunFolder;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "enter",
    description =
        "Records values that were measured on another instrument, in a run that is paused, tripped"
            + " or stopped.")
final class EnterCommand extends ControlCommand {
  @Parameters(index = "1", paramLabel = "DEVICE")
  String device;

  @Parameters(
      index = "2..*",
      arity = "1..*",
      paramLabel = "KEY=VALUE",
      description =
          "Such as r_ds_cold=162.5mΩ. The keys: v_th, r_ds_cold, v_diode, i_gss, i_dss,"
              + " rth_steady.")
  List<String> values;

  @Option(
      names = "--note",
      paramLabel = "TEXT",
      description = "Stored with them, such as the instrument's name.")
  String note = "";

  @Option(names = "--force", description = "Take a value that is far from the device's last.")
  boolean force;

  /** Wear moves none of these this far between two read-outs; a wrong prefix does. */
  private static final double LIKELY_FACTOR = 3;

  EnterCommand() {
    super(Request.Kind.ENTER);
  }

  @Override
  Request request(RunFolder folder) {
    StoredRun stored = StoredRun.of(folder);
    if (!stored.progress().campaign().part().isTransistor()) {
      throw new BadInputException(
          folder.path(),
          0,
          "a program has no read-outs to enter values for",
          "Keep them beside the run's export");
    }
    Optional<RunSummary.Device> known =
        stored.now().devices().stream().filter(each -> each.name().equals(device)).findFirst();
    Map<Signal, Double> typed = new EnumMap<>(Signal.class);
    Problems problems = new Problems();
    for (String text : joined()) {
      try {
        Signal signal = signal(text);
        double value = Quantity.parse(text.substring(text.indexOf('=') + 1), signal.dimension());
        if (typed.put(signal, value) != null) {
          throw new BadValueException(signal.key() + " is given twice", "Keep one");
        }
        checkLikely(
            signal,
            value,
            known
                .map(each -> each.readings().get(signal))
                .orElse(typical(signal, stored.inputs().setup().campaign().part())));
      } catch (BadValueException e) {
        problems.add(new Problem(Words.printable(text), 0, e.fault(), e.remedy()));
      }
    }
    problems.throwIfAny();
    Age age = known.map(RunSummary.Device::age).orElse(Age.ZERO);
    return new Request(
        Request.Kind.ENTER,
        device,
        Optional.of(
            new Readout(
                stored.clock().epochMs(),
                device,
                age.cycle(),
                age.timeS(),
                Readout.Source.MANUAL,
                typed,
                Words.printable(note))));
  }

  /** A unit that is typed after a space, without quotes, belongs to the word before it. */
  private List<String> joined() {
    List<String> pairs = new ArrayList<>();
    for (String word : values) {
      pairs.add(
          word.contains("=") || pairs.isEmpty()
              ? word
              : pairs.remove(pairs.size() - 1) + " " + word);
    }
    return pairs;
  }

  private static Signal signal(String text) {
    if (!text.contains("=")) {
      throw new BadValueException("this is no KEY=VALUE", "Write it as in v_th=2.85V");
    }
    String key = text.substring(0, text.indexOf('=')).strip();
    return Signal.PARAMETERS.stream()
        .filter(signal -> signal.key().equalsIgnoreCase(key))
        .findFirst()
        .orElseThrow(
            () ->
                new BadValueException(
                    Words.quote(key) + " is not known",
                    Words.suggest(key, Signal.PARAMETERS.stream().map(Signal::key).toList())));
  }

  private static double typical(Signal signal, Campaign.Part part) {
    return signal == Signal.V_TH
        ? part.vThV()
        : signal == Signal.R_DS_COLD ? part.rDsOnOhm() : Double.NaN;
  }

  /** One value can end a device, and nothing recorded is ever taken back. */
  private void checkLikely(Signal signal, double value, double usual) {
    if (value < 0 && signal != Signal.V_TH) {
      throw new BadValueException(
          signal.label() + " is stored without its sign", "Leave the sign out");
    }
    double ratio = value / usual;
    if (!force
        && signal.dimension() != Dimension.CURRENT
        && (ratio > LIKELY_FACTOR || ratio < 1 / LIKELY_FACTOR)) {
      throw new BadValueException(
          "this is far from " + signal.format(usual),
          "Check the number and its unit, or add --force");
    }
  }
}
