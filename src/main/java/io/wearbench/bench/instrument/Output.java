package io.wearbench.bench.instrument;

/** Something that puts energy into the devices. */
public interface Output {
  String name();

  void switchOn();

  /** Switches off and checks that the instrument agrees. */
  void switchOff();

  /** From any thread: sends the commands that stop the current, and waits for nothing. */
  void cutBlind();
}
