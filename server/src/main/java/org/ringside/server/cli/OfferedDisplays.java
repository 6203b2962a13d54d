package org.ringside.server.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ringside.model.InputException;
import org.ringside.server.display.Profile;
import org.ringside.server.display.Profiles;
import picocli.CommandLine.Option;

/** The option with which {@code serve} and {@code demo} choose the 3D displays that they offer. */
final class OfferedDisplays {
  private static final int MOST = 8;

  @Option(
      names = "--display",
      paramLabel = "PROFILE",
      description =
          "Offer this 3D display's renditions, made while they are watched: a built-in profile or a"
              + " file. May be repeated. Default: eight-view; none offers none.")
  List<String> names = new ArrayList<>();

  List<Profile> profiles() {
    if (names.isEmpty() || names.equals(List.of("none"))) {
      return names.isEmpty() ? List.of(Profiles.EIGHT_VIEW) : List.of();
    }
    List<Profile> profiles = names.stream().map(Profiles::find).distinct().toList();
    if (profiles.size() > MOST) {
      throw new InputException("a server offers up to " + MOST + " displays. Leave some out.");
    }
    Set<String> stems = new HashSet<>();
    for (Profile profile : profiles) {
      if (!stems.add(profile.name().replaceFirst("-(quilt|compare)$", ""))) {
        throw new InputException(
            "two displays would share the renditions of \""
                + profile.name()
                + "\". Give each profile its own `name`.");
      }
    }
    return profiles;
  }
}
