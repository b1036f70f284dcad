package io.wearbench.cli;

import io.wearbench.app.run.RunHandle;
import io.wearbench.app.run.RunListener;
import io.wearbench.app.run.RunOutcome;
import io.wearbench.base.time.SystemClock;
import io.wearbench.campaign.Request;
import io.wearbench.cli.terminal.Console;
import io.wearbench.cli.terminal.Exit;
import io.wearbench.cli.terminal.ProgressDisplay;
import io.wearbench.cli.terminal.Signals;
import io.wearbench.data.records.Entry;
import io.wearbench.data.records.RunState;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Shows a run in the terminal, and passes the process's signals on to it. */
record RunTerminal(Console console) implements RunListener {
  /** After SIGTERM the orderly end may take this long. Then the process is ended by force. */
  private static final double ORDERLY_END_S = 60;

  static int exitStatus(RunOutcome outcome) {
    RunState state = outcome.status().state();
    if (outcome.leftAlone()) {
      return outcome.doubts().isEmpty() ? Exit.DONE : Exit.FAILED;
    }
    if (state == RunState.TRIPPED) {
      return Exit.TRIPPED;
    }
    return state == RunState.FAILED
            || !outcome.doubts().isEmpty()
            || outcome.writeFailure().isPresent()
        ? Exit.FAILED
        : Exit.DONE;
  }

  @Override
  public Watcher attach(RunHandle run) {
    ProgressDisplay display =
        new ProgressDisplay(run.summary(), console.err(), Console.isTerminal());
    AtomicInteger interrupts = new AtomicInteger();
    Signals signals = new Signals(name -> onSignal(run, name, interrupts));
    return new Watcher() {
      @Override
      public void recorded(List<Entry> entries) {
        display.offer(entries);
      }

      @Override
      public void refresh(boolean last) {
        if (last || !console.isBackedUp()) {
          display.show(last);
        }
      }

      @Override
      public void close() {
        signals.close();
      }
    };
  }

  @Override
  public void ended(RunOutcome outcome) {
    StatusCommand.show(outcome.status(), outcome.folder(), console);
    if (!outcome.doubts().isEmpty()) {
      console.askToCheckBench(outcome.doubts());
    }
    outcome.writeFailure().ifPresent(failure -> console.inform("wearbench: " + failure));
  }

  /** The first Ctrl-C asks for an orderly stop. Any other signal cuts the outputs at once. */
  private static void onSignal(RunHandle run, String name, AtomicInteger interrupts) {
    if (name.equals("INT") && interrupts.incrementAndGet() == 1) {
      run.requests().submit(new Request(Request.Kind.STOP, "Ctrl-C"));
      return;
    }
    run.interrupt(name.equals("INT") ? "a second Ctrl-C" : "the signal SIG" + name);
    SystemClock.pause(ORDERLY_END_S);
    Runtime.getRuntime().halt(Exit.FAILED);
  }
}
