package io.wearbench.sim.instruments.board;

import io.wearbench.sim.scpi.Digits;
import io.wearbench.sim.scpi.Parameters;
import io.wearbench.sim.world.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Records one diode's voltage through a whole cooling, at logarithmically spaced times. */
final class TransientRecorder {
  static final int POINTS = 200;
  private static final int PAGE_POINTS = 16;

  private final List<String> points = new ArrayList<>();
  private final Timeline.Timer sampler;
  private final Supplier<String> diode;
  private String header = "0,0";
  private boolean closed;
  private double firstS;
  private double ratio;

  TransientRecorder(Timeline timeline, Supplier<String> diode) {
    this.sampler = timeline.timer(this::sample);
    this.diode = diode;
  }

  void clear() {
    sampler.cancel();
    points.clear();
    closed = false;
  }

  /** Starts the recording when the heating is switched off. */
  void begin(long cycle, int channel, double firstS, double lastS) {
    this.firstS = firstS;
    header = cycle + "," + channel;
    ratio = Math.pow(0.999 * lastS / firstS, 1.0 / (POINTS - 1));
    sampler.setIn(firstS);
  }

  void close() {
    sampler.cancel();
    closed = true;
  }

  String page(Parameters parameters) {
    int count = closed ? points.size() : 0;
    int first = (int) parameters.integer(0, Math.max(0, count - 1));
    parameters.end();
    List<String> page = points.subList(first, Math.min(count, first + PAGE_POINTS));
    String fields = (count == 0 ? "0,0" : header) + "," + count + "," + first + "," + page.size();
    return BoardCapture.withChecksum(fields + String.join("", page));
  }

  private void sample() {
    double nowS = firstS * Math.pow(ratio, points.size());
    points.add("," + Digits.scientific(nowS, 6) + "," + diode.get());
    if (points.size() < POINTS) {
      sampler.setIn(nowS * (ratio - 1));
    }
  }
}
