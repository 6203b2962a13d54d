package org.ringside.server.common;

import java.nio.file.Path;
import java.util.Map;

/** Where Ringside keeps things between runs, by the XDG specification. */
public final class UserFolders {
  private UserFolders() {}

  public static Path cacheHome(Map<String, String> environment) {
    return home(environment, "XDG_CACHE_HOME", ".cache");
  }

  public static Path stateHome(Map<String, String> environment) {
    return home(environment, "XDG_STATE_HOME", ".local/state");
  }

  /** The specification has a relative or empty setting ignored. */
  private static Path home(Map<String, String> environment, String variable, String usual) {
    Path chosen = Path.of(environment.getOrDefault(variable, ""));
    String home = environment.getOrDefault("HOME", "");
    return chosen.isAbsolute()
        ? chosen
        : Path.of(home.isEmpty() ? System.getProperty("user.home") : home, usual);
  }
}
