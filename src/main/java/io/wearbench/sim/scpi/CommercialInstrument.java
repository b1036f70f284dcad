package io.wearbench.sim.scpi;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntSupplier;

/** A commercial SCPI instrument. Each setting has a query, and extra parameters are refused. */
public abstract class CommercialInstrument extends ScpiInstrument {
  /** A setting that {@code *RST} restores. */
  public static final class Setting<T> {
    private T value;

    private Setting(T value) {
      this.value = value;
    }

    public T get() {
      return value;
    }

    public void set(T next) {
      value = next;
    }
  }

  /** A status register. Bits that have risen stay set until they are read. */
  private static final class Register {
    final IntSupplier condition;
    int last;
    int risen;

    Register(IntSupplier condition) {
      this.condition = condition;
    }

    void sample() {
      int now = condition.getAsInt();
      risen |= now & ~last;
      last = now;
    }

    int takeRisen() {
      sample();
      int read = risen;
      risen = 0;
      return read;
    }
  }

  private final List<Runnable> resets = new ArrayList<>();
  private final List<Register> registers = new ArrayList<>();

  protected CommercialInstrument(String identity) {
    super(identity);
    command("*OPC", none -> setEventBits(1));
    command("*WAI", none -> {});
    command("STATus:PRESet", none -> {});
    query("*STB?", () -> integerText(hasErrors() ? 4 : 0));
    query("*TST?", () -> integerText(0));
    mask("*ESE", 255);
    mask("*SRE", 255);
  }

  protected abstract String numberText(double value, String unit);

  protected String flagText(boolean on) {
    return Digits.flag(on);
  }

  @Override
  protected void reset() {
    resets.forEach(Runnable::run);
  }

  @Override
  protected void clearStatus() {
    super.clearStatus();
    registers.forEach(Register::takeRisen);
  }

  @Override
  protected final void checkUnread(Parameters parameters) {
    parameters.end();
  }

  @Override
  protected void afterCommand() {
    registers.forEach(Register::sample);
  }

  /** Defines a level. {@code which} may read a channel; {@code guard} may refuse a value. */
  protected final void level(
      String header, Function<Parameters, Level> which, DoubleConsumer guard) {
    command(
        header,
        p -> {
          Level level = which.apply(p);
          double value = level.parse(p);
          p.end();
          guard.accept(value);
          level.set(value);
        });
    query(
        header + "?",
        p -> {
          Level level = which.apply(p);
          return numberText(
              p.accept("MINimum") ? level.min() : p.accept("MAXimum") ? level.max() : level.get(),
              level.unit());
        });
  }

  protected final void level(String header, Function<Parameters, Level> which) {
    level(header, which, any -> {});
  }

  protected final Level level(String header, double min, double max, double initial) {
    Level level = new Level(min, max, initial, "");
    level(header, p -> level);
    resets.add(level::reset);
    return level;
  }

  protected final void toggle(String header, BooleanSupplier get, Consumer<Boolean> set) {
    command(
        header,
        p -> {
          boolean on = p.flag();
          p.end();
          set.accept(on);
        });
    query(header + "?", () -> flagText(get.getAsBoolean()));
  }

  protected final Setting<Boolean> toggle(String header, boolean initial) {
    Setting<Boolean> setting = setting(initial);
    toggle(header, setting::get, setting::set);
    return setting;
  }

  /** Defines a setting with named values. The first value is the default. */
  protected final Setting<String> choice(String header, String... choices) {
    Setting<String> setting = setting(choices[0]);
    command(header, p -> setting.set(p.word(choices)));
    query(header + "?", () -> Mnemonics.shortForm(setting.get()));
    return setting;
  }

  /** Defines a whole-number setting. */
  protected final Setting<Integer> count(String header, int min, int max, int initial) {
    Setting<Integer> setting = setting(initial);
    command(header, p -> setting.set((int) p.lastNumber(min, max)));
    query(header + "?", () -> integerText(setting.get()));
    return setting;
  }

  /** Defines commands that have no parameters and no effect in the simulation. */
  protected final void ignore(String... headers) {
    for (String header : headers) {
      command(header, none -> {});
    }
  }

  protected final void register(String header, IntSupplier condition) {
    Register register = new Register(condition);
    registers.add(register);
    query(header + ":CONDition?", () -> integerText(condition.getAsInt()));
    query(header + "[:EVENt]?", () -> integerText(register.takeRisen()));
    mask(header + ":ENABle", 65_535);
  }

  private <T> Setting<T> setting(T initial) {
    Setting<T> setting = new Setting<>(initial);
    resets.add(() -> setting.set(initial));
    return setting;
  }

  /** Defines an enable mask, which a reset does not change. */
  private void mask(String header, int max) {
    Setting<Integer> mask = new Setting<>(0);
    command(header, p -> mask.set((int) p.lastNumber(0, max)));
    query(header + "?", () -> integerText(mask.get()));
  }
}
