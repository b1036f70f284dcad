package io.wearbench.sim.instruments.smu;

import io.wearbench.sim.scpi.ScpiError;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Interprets the part of TSP's Lua that single commands need: assignments and calls, with numbers,
 * strings and dotted names. Operators, tables and control flow are not supported.
 */
final class TspInterpreter {
  /** The value of a name that nothing defines. */
  private static final Object NIL = "nil";

  private static final int MAX_GLOBALS = 1000;
  private static final int MAX_DEPTH = 20;
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\s*(?:(?<name>[A-Za-z_][\\w.]*)"
              + "|(?<number>-?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)(?![\\w.])"
              + "|(?<string>\"[^\"]*\"|'[^']*')|[=(),;])");

  private interface Expression {
    List<Object> values();
  }

  private final Map<String, Supplier<Object>> getters = new HashMap<>();
  private final Map<String, DoubleConsumer> setters = new HashMap<>();
  private final Map<String, UnaryOperator<List<Object>>> functions = new HashMap<>();
  private final Map<String, Object> globals = new HashMap<>();
  private final Deque<String> tokens = new ArrayDeque<>();

  TspInterpreter() {
    readOnly("true", () -> true);
    readOnly("false", () -> false);
  }

  void readOnly(String name, Supplier<Object> get) {
    getters.put(name, get);
  }

  void attribute(String name, DoubleSupplier get, DoubleConsumer set) {
    getters.put(name, get::getAsDouble);
    setters.put(name, set);
  }

  /** Defines constants with the values 0, 1, 2 and so on. */
  void constants(String prefix, String... names) {
    for (int i = 0; i < names.length; i++) {
      double value = i;
      readOnly(prefix + names[i], () -> value);
    }
  }

  void function(String name, UnaryOperator<List<Object>> body) {
    functions.put(name, body);
  }

  void procedure(String name, Runnable body) {
    function(
        name,
        arguments -> {
          body.run();
          return List.of();
        });
  }

  void clearGlobals() {
    globals.clear();
  }

  /** Nothing on a line runs unless all of it compiles. */
  void run(String line) {
    tokenize(line.strip());
    List<Runnable> statements = new ArrayList<>();
    while (!tokens.isEmpty()) {
      if (!take(";")) {
        statements.add(statement());
      }
    }
    statements.forEach(Runnable::run);
  }

  private void tokenize(String line) {
    tokens.clear();
    Matcher token = TOKEN.matcher(line);
    for (int offset = 0; offset < line.length(); offset = token.end()) {
      if (!token.region(offset, line.length()).lookingAt()) {
        throw syntaxError();
      }
      tokens.add(token.group().strip());
    }
  }

  private Runnable statement() {
    take("local");
    List<String> names = new ArrayList<>(List.of(name()));
    if (take("(")) {
      return call(names.get(0), 0)::values;
    }
    while (take(",")) {
      names.add(name());
    }
    expect("=");
    Expression right = list(0);
    return () -> {
      List<Object> values = right.values();
      for (int i = 0; i < names.size(); i++) {
        assign(names.get(i), i < values.size() ? values.get(i) : NIL);
      }
    };
  }

  /** As in Lua, only the last expression of a list can give more than one value. */
  private Expression list(int depth) {
    List<Expression> items = new ArrayList<>();
    do {
      items.add(expression(depth));
    } while (take(","));
    return () -> {
      List<Object> values = new ArrayList<>();
      for (Expression item : items.subList(0, items.size() - 1)) {
        values.add(item.values().stream().findFirst().orElse(NIL));
      }
      values.addAll(items.get(items.size() - 1).values());
      return values;
    };
  }

  private Expression expression(int depth) {
    Matcher token = TOKEN.matcher(tokens.isEmpty() ? "" : tokens.remove());
    if (depth > MAX_DEPTH || !token.matches()) {
      throw syntaxError();
    }
    String text = token.group();
    if (token.group("name") != null) {
      return take("(") ? call(text, depth + 1) : () -> List.of(valueOf(text));
    }
    if (token.group("number") != null) {
      return () -> List.of(Double.valueOf(text));
    }
    if (token.group("string") != null) {
      return () -> List.of(text.substring(1, text.length() - 1));
    }
    throw syntaxError();
  }

  private Expression call(String name, int depth) {
    Expression arguments = ")".equals(tokens.peek()) ? List::of : list(depth);
    expect(")");
    return () -> {
      UnaryOperator<List<Object>> body = functions.get(name);
      if (body == null) {
        throw runtimeError("attempt to call `" + name + "' (a nil value)");
      }
      return body.apply(arguments.values());
    };
  }

  /** A missing field of a table is nil. A field of a missing table is an error. */
  private Object valueOf(String name) {
    Supplier<Object> getter = getters.get(name);
    if (getter != null) {
      return getter.get();
    }
    String table = name.substring(0, name.lastIndexOf('.') + 1);
    if (getters.keySet().stream().noneMatch(known -> known.startsWith(table))) {
      throw runtimeError("attempt to index a nil value");
    }
    return globals.getOrDefault(name, NIL);
  }

  private void assign(String name, Object value) {
    DoubleConsumer setter = setters.get(name);
    if (setter != null && value instanceof Double number) {
      setter.accept(number);
    } else if (name.contains(".") || globals.size() == MAX_GLOBALS) {
      throw runtimeError("cannot set `" + name + "'");
    } else {
      globals.put(name, value);
    }
  }

  private String name() {
    String text = tokens.isEmpty() ? "=" : tokens.remove();
    if (!Character.isJavaIdentifierStart(text.charAt(0))) {
      throw syntaxError();
    }
    return text;
  }

  private boolean take(String token) {
    return token.equals(tokens.peek()) && tokens.remove(token);
  }

  private void expect(String token) {
    if (!take(token)) {
      throw syntaxError();
    }
  }

  private static ScpiError syntaxError() {
    return new ScpiError(-285, "TSP Syntax error at line 1: unexpected symbol");
  }

  private static ScpiError runtimeError(String text) {
    return new ScpiError(-286, "TSP Runtime error at line 1: " + text);
  }
}
