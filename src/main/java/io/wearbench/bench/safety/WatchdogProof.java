package io.wearbench.bench.safety;

import io.wearbench.base.input.Dimension;
import io.wearbench.bench.instrument.Bench;
import io.wearbench.bench.instrument.Board;
import io.wearbench.bench.instrument.HeatingSupply;
import io.wearbench.bench.instrument.Output;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Proves the watchdogs by letting them expire, with the outputs on but no current set. */
public final class WatchdogProof {
  static final double MARGIN_S = 0.25;

  private WatchdogProof() {}

  /**
   * Runs the proof. The instruments must be prepared again afterwards.
   *
   * @return the names of the instruments that switched off by themselves
   * @throws BenchFault if an instrument stayed on
   */
  public static List<String> run(Bench bench, double watchdogS, WatchLoop watchLoop) {
    List<HeatingSupply> supplies =
        bench.supplies().stream().filter(HeatingSupply::hasWatchdog).toList();
    for (HeatingSupply supply : supplies) {
      supply.set(0, 0);
      supply.armWatchdog(watchdogS);
      supply.switchOn();
    }
    for (Board board : bench.boards()) {
      board.armHeartbeat(watchdogS);
      board.switchOn();
    }
    List<String> proved =
        Stream.concat(supplies.stream(), bench.boards().stream()).map(Output::name).toList();
    if (proved.isEmpty()) {
      return proved;
    }
    watchLoop.sleep(watchdogS + MARGIN_S);
    for (HeatingSupply supply : supplies) {
      if (failsTwice(() -> !watchLoop.await(supply.status()).outputOn())) {
        throw failed(supply, watchdogS);
      }
    }
    for (Board board : bench.boards()) {
      if (failsTwice(() -> hasExpired(watchLoop.await(board.status())))) {
        throw failed(board, watchdogS);
      }
    }
    return proved;
  }

  /** One reply may have a wrong digit. A proof heats nothing, so asking again costs no safety. */
  static boolean failsTwice(BooleanSupplier passes) {
    return IntStream.range(0, 2).noneMatch(attempt -> passes.getAsBoolean());
  }

  private static boolean hasExpired(Board.Status status) {
    if (status.restarted()) {
      throw BenchFault.hold("the board has restarted");
    }
    return status.state() == Board.State.OFF && status.heartbeatExpired();
  }

  static BenchFault failed(Output output, double watchdogS) {
    return BenchFault.trip(
        "the watchdog of %s does not work: it was still on after %s of silence"
            .formatted(output.name(), Dimension.TIME.format(watchdogS + MARGIN_S)));
  }
}
