package org.ringside.server.cli;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.ConsoleHandler;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** One line per event on standard error; stack traces only with {@code RINGSIDE_DEBUG} set. */
final class Logging {
  /** Held here because the log manager forgets a logger, and its level, that nobody holds. */
  private static final Logger RINGSIDE = Logger.getLogger("org.ringside");

  private Logging() {}

  static void configure() {
    String asked = System.getenv().getOrDefault("RINGSIDE_DEBUG", "").strip();
    boolean debug = !asked.matches("(?i)|0|false");
    LogManager.getLogManager().reset();
    Handler handler = new ConsoleHandler();
    handler.setLevel(Level.ALL);
    handler.setFormatter(debug ? new SimpleFormatter() : new OneLine());
    Logger.getLogger("").addHandler(handler);
    Logger.getLogger("").setLevel(Level.WARNING);
    RINGSIDE.setLevel(debug ? Level.FINE : Level.INFO);
  }

  /** For a command that starts the same stream over and over. */
  static void warnOnceAndSayNoMore() {
    Set<String> said = ConcurrentHashMap.newKeySet();
    if (Level.INFO.equals(RINGSIDE.getLevel())) {
      RINGSIDE.setLevel(Level.WARNING);
      for (Handler handler : Logger.getLogger("").getHandlers()) {
        handler.setFilter(event -> said.add(String.valueOf(event.getMessage())));
      }
    }
  }

  private static final class OneLine extends Formatter {
    @Override
    public String format(LogRecord event) {
      boolean warning = event.getLevel().intValue() >= Level.WARNING.intValue();
      String cause = event.getThrown() == null ? "" : ": " + event.getThrown();
      // Names and messages from outside must not forge lines or steer the terminal.
      String text = (formatMessage(event) + cause).replaceAll("\\p{Cntrl}", " ");
      return (warning ? "warning: " : "") + text + System.lineSeparator();
    }
  }
}
