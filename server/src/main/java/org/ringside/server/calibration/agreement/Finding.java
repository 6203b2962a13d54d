package org.ringside.server.calibration.agreement;

import java.util.List;
import java.util.Locale;

/**
 * A likely cause of cameras that disagree.
 *
 * @param cameras the names of those that it concerns
 * @param advice sentences that name the cause and the fix
 */
public record Finding(Cause cause, List<String> cameras, String advice) {
  /** The kinds of fault that pictures can show. */
  public enum Cause {
    INVERTED_POSES,
    MIRRORED_AXES,
    SWAPPED_CAMERAS,
    LOOKS_AWAY,
    TURNED,
    DEPTH_UNIT,
    DEPTH_ENCODING,
    DEPTH_RANGE,
    UNKNOWN;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The advice follows the cameras' names, or stands for them all. */
  static Finding about(Cause cause, List<Integer> cameras, List<String> names, String advice) {
    List<String> named = cameras.stream().map(names::get).toList();
    String subject =
        named.size() == names.size() && names.size() > 2 ? "All cameras" : String.join(", ", named);
    return new Finding(cause, named, subject + ": " + advice);
  }
}
