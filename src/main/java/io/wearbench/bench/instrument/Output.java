package io.wearbench.bench.instrument;

/** An instrument output that puts energy into the devices. */
public interface Output {
  String name();

  void switchOn();

  /** Switches off and checks that the instrument agrees. */
  void switchOff();

  /** Sends the commands that stop the current, and waits for no reply. Any thread may call this. */
  void sendOff();
}
