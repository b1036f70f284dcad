package io.wearbench.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wearbench.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** A command that has run in this JVM, which saves the seconds that a new one takes to start. */
public record Invocation(int exit, String out, String err) {
  public static Invocation of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.execute(
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Invocation(exit, out.toString(), err.toString());
  }

  public Invocation expect(int status) {
    assertThat(exit).as(out + err).isEqualTo(status);
    assertThat(err).doesNotContain("\tat ", "internal error");
    return this;
  }

  public JsonNode json() {
    return Wearbench.parse(expect(0).out());
  }
}
