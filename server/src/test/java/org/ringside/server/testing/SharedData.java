package org.ringside.server.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Real footage, which lies beside the project and is no part of it. */
public final class SharedData {
  public static final Path PROJECT = Path.of(System.getProperty("ringside.root", "."));

  private SharedData() {}

  /** A path under {@code ../shared}; skips the test, saying so, where it is absent. */
  public static Path path(String relative) {
    Path path = PROJECT.toAbsolutePath().resolve("../shared").resolve(relative).normalize();
    assumeTrue(Files.exists(path), () -> "skipped: " + path + " is absent");
    return path;
  }
}
