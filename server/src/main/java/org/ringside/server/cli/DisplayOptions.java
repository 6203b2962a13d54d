package org.ringside.server.cli;

import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.display.Profile;
import org.ringside.server.display.Profiles;
import org.ringside.server.display.Staging;
import picocli.CommandLine.Option;

/**
 * The options with which {@code encode}, {@code render} and {@code export} make a display's views.
 */
final class DisplayOptions {
  private static final double WEAKEST = 0.05;
  private static final double STRONGEST = 4;

  @Option(
      names = "--display",
      paramLabel = "PROFILE",
      description =
          "Make the views of a 3D display: eight-view, looking-glass-portrait, looking-glass-go,"
              + " looking-glass-16, or a profile file.")
  @Nullable String profile;

  @Option(
      names = "--no-prefilter",
      description = "Leave in the detail that the display would alias.")
  boolean noPrefilter;

  @Option(
      names = "--focus",
      paramLabel = "DEPTH",
      description = "The depth that lies in the screen's plane, in the rig's unit.")
  @Nullable Double focus;

  @Option(
      names = "--depth-strength",
      paramLabel = "X",
      description = "Scales the distance between views, from 0.05 to 4. Default: 1.")
  @Nullable Double strength;

  /**
   * Null without {@code --display}. {@code forStereo} says that the other options have a use then.
   */
  @Nullable Staging staging(boolean forStereo) {
    if (focus != null && !(focus > 1e-9 && focus < 1e15)) {
      throw new InputException("--focus is a depth above 0 in the rig's unit, not " + focus + ".");
    }
    if (!(strength() >= WEAKEST && strength() <= STRONGEST)) {
      throw new InputException("--depth-strength must be from 0.05 to 4, not " + strength + ".");
    }
    if (profile == null) {
      if (noPrefilter || (!forStereo && (focus != null || strength != null))) {
        String option =
            noPrefilter ? "--no-prefilter" : focus != null ? "--focus" : "--depth-strength";
        throw new InputException(option + " is for a 3D display. Add --display PROFILE.");
      }
      return null;
    }
    Profile found = Profiles.find(profile);
    return new Staging(focus == null ? found : found.withFocus(focus), strength(), !noPrefilter);
  }

  double strength() {
    return strength == null ? 1 : strength;
  }
}
