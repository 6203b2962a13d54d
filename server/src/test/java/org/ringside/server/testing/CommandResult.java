package org.ringside.server.testing;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.ringside.server.cli.Main;

/** What a {@code ringside} command, run in this process, returned and printed. */
public record CommandResult(int status, String out, String err) {
  public static CommandResult ringside(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int status = Main.run(new PrintWriter(out, true), new PrintWriter(err, true), words);
    return new CommandResult(status, out.toString(), err.toString());
  }

  public CommandResult succeeded() {
    if (status != 0) {
      throw new AssertionError("exit status " + status + ": " + err);
    }
    return this;
  }
}
