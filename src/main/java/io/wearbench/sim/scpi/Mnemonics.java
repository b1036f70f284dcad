package io.wearbench.sim.scpi;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** SCPI keywords as manuals write them: capitals are the short form, and brackets are optional. */
public final class Mnemonics {
  private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();

  private Mnemonics() {}

  public static boolean matches(String mnemonic, String text) {
    return pattern(mnemonic).matcher(text).matches();
  }

  /** The short form, which a query uses in its reply. */
  public static String shortForm(String mnemonic) {
    return mnemonic.replaceAll("[a-z\\[\\]]", "");
  }

  static Pattern pattern(String mnemonic) {
    return COMPILED.computeIfAbsent(mnemonic, Mnemonics::compile);
  }

  private static Pattern compile(String mnemonic) {
    String regex =
        mnemonic
            .replace("*", "\\*")
            .replace("?", "\\?")
            .replace("[", "(?:")
            .replace("]", ")?")
            .replaceAll("[a-z]+", "(?:$0)?");
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }
}
