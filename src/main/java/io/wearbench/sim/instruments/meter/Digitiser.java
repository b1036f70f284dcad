package io.wearbench.sim.instruments.meter;

import io.wearbench.base.time.Clock;
import io.wearbench.sim.instruments.Input;
import io.wearbench.sim.instruments.InstrumentContext;
import io.wearbench.sim.instruments.Lead;
import io.wearbench.sim.world.Noise;
import io.wearbench.sim.world.Plant;
import io.wearbench.sim.world.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Samples an input at a steady rate, at once or around a trigger. It notes the input's waveform at
 * each change of the circuit, and computes all samples from these pieces at the end.
 */
final class Digitiser {
  private static final double OVER_RANGE = 1.2;

  // The deviations of the fixed errors give about 2 mV at the end of the 10 V range.
  private static final double GAIN_ERROR = 1.5e-4;
  private static final double OFFSET_OF_RANGE = 5e-5;

  /** The converter on one range. {@code noiseV} is the deviation of one sample. */
  record Converter(
      double rangeV,
      double intervalS,
      double apertureS,
      double bandwidthHz,
      double noiseV,
      double stepV) {}

  /**
   * A capture.
   *
   * @param before the most samples to keep from before the trigger
   * @param delayS the pause between the trigger and the samples after it
   */
  record Window(int before, int after, double delayS) {}

  /** The samples that were kept. {@code dropped} earlier ones have been overwritten. */
  record Samples(long dropped, List<Double> volts) {}

  /**
   * A waveform that begins {@code startS} after the trigger, with the filter this far behind it.
   */
  private record Piece(double startS, DoubleUnaryOperator volts, double lagV) {}

  private record Capture(
      Input input,
      Converter converter,
      Window window,
      long armedNanos,
      Consumer<Samples> whenDone) {}

  private final Plant plant;
  private final Timeline timeline;
  private final Noise noise;
  private final Timeline.Timer endTimer;
  private final List<Piece> pieces = new ArrayList<>();
  private @Nullable Capture capture;
  private long triggerNanos;
  private double beforeV;
  private double gain = Double.NaN;
  private double offsetOfRange;

  Digitiser(InstrumentContext context) {
    plant = context.plant();
    timeline = context.timeline();
    noise = context.noise();
    endTimer = timeline.timer(this::finish);
    plant.watch(this::notePiece);
  }

  /** The voltage on a meter's input. Any other signal gives about none. */
  static Input voltageOn(@Nullable Input input) {
    return input != null && input.kind() == Input.Kind.VOLTS
        ? input
        : new Input(Input.Kind.VOLTS, () -> 0, new Lead(0));
  }

  /** Samples the input's present value. */
  List<Double> sample(Input input, Converter converter, int count) {
    double volts = presentV(input);
    return Stream.generate(() -> convert(volts, input, converter)).limit(count).toList();
  }

  void arm(Input input, Converter converter, Window window, Consumer<Samples> whenDone) {
    abort();
    capture = new Capture(input, converter, window, timeline.nowNanos(), whenDone);
  }

  void abort() {
    capture = null;
    pieces.clear();
    endTimer.cancel();
  }

  boolean isRunning() {
    return capture != null;
  }

  boolean awaitsTrigger() {
    return capture != null && pieces.isEmpty();
  }

  /** Call this just before the edge changes the circuit. It has no effect unless one is awaited. */
  void trigger() {
    Capture running = capture;
    if (running != null && pieces.isEmpty()) {
      triggerNanos = timeline.nowNanos();
      beforeV = presentV(running.input());
      pieces.add(new Piece(0, running.input().waveform().get(), 0));
      Window window = running.window();
      endTimer.setIn(window.delayS() + (window.after() + 1) * running.converter().intervalS());
    }
  }

  /** Ends a triggered capture as if nothing more changed, and returns the time that it had left. */
  double finishEarly() {
    double leftS = endTimer.secondsLeft();
    finish();
    return leftS;
  }

  /**
   * What a capture holds while it has not ended: at most {@code limit} samples of a steady value.
   */
  List<Double> samplesSoFar(int limit) {
    Capture running = Objects.requireNonNull(capture);
    double taken = timeline.secondsSince(running.armedNanos()) / running.converter().intervalS();
    return sample(running.input(), running.converter(), (int) Math.min(limit, taken));
  }

  /** A spike on the lead waits for a reading of a forward voltage. */
  private double presentV(Input input) {
    plant.settle();
    double volts = input.value().getAsDouble();
    return volts > 0 ? input.lead().takeSpike() * volts : volts;
  }

  private void notePiece() {
    if (capture != null && !pieces.isEmpty()) {
      double atS = timeline.secondsSince(triggerNanos);
      DoubleUnaryOperator volts = capture.input().waveform().get();
      double filteredV = filteredV(pieces.get(pieces.size() - 1), atS, capture.converter());
      pieces.add(new Piece(atS, volts, filteredV - volts.applyAsDouble(0)));
    }
  }

  /**
   * With samples from before the trigger, the converter runs from the arming on, so the edge falls
   * anywhere in a sample. That sample counts as one from before.
   */
  private void finish() {
    Capture ended = Objects.requireNonNull(capture);
    Converter converter = ended.converter();
    Window window = ended.window();
    long intervalNanos = Math.round(1e9 * converter.intervalS());
    long waitedNanos = triggerNanos - ended.armedNanos();
    long taken = window.before() == 0 ? 0 : (waitedNanos + intervalNanos - 1) / intervalNanos;
    double firstAfterS = taken == 0 ? 0 : Clock.toSeconds(taken * intervalNanos - waitedNanos);
    int kept = (int) Math.min(window.before(), taken);
    List<Double> volts = new ArrayList<>(kept + window.after());
    int piece = 0;
    for (int i = -kept; i < window.after(); i++) {
      // A sample is the mean over its aperture, which is close to the value at the middle.
      double atS =
          firstAfterS
              + i * converter.intervalS()
              + converter.apertureS() / 2
              + (i < 0 ? 0 : window.delayS());
      while (piece + 1 < pieces.size() && pieces.get(piece + 1).startS() <= atS) {
        piece++;
      }
      double trueV = atS < 0 ? beforeV : filteredV(pieces.get(piece), atS, converter);
      volts.add(convert(trueV, ended.input(), converter));
    }
    abort();
    ended.whenDone().accept(new Samples(taken - kept, volts));
  }

  /** The input's amplifier follows a step as a filter of the first order does. */
  private static double filteredV(Piece piece, double atS, Converter converter) {
    double sinceS = atS - piece.startS();
    return piece.volts().applyAsDouble(sinceS)
        + piece.lagV() * Math.exp(-2 * Math.PI * converter.bandwidthHz() * sinceS);
  }

  /** Returns infinity for an overload. */
  private double convert(double trueV, Input input, Converter converter) {
    // The errors are drawn at the first sample, so a meter that only scans uses no random numbers.
    if (Double.isNaN(gain)) {
      gain = 1 + noise.normal(GAIN_ERROR);
      offsetOfRange = noise.normal(OFFSET_OF_RANGE);
    }
    double volts =
        input
            .lead()
            .read(
                gain * trueV + offsetOfRange * converter.rangeV(),
                noise.normal(converter.noiseV()));
    return Math.abs(volts) > OVER_RANGE * converter.rangeV()
        ? Double.POSITIVE_INFINITY
        : converter.stepV() * Math.rint(volts / converter.stepV());
  }
}
