package org.ringside.server.show;

import java.util.List;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.CodedSound;
import org.ringside.proto.GroupHeader;
import org.ringside.proto.Recipe;
import org.ringside.proto.Stamp;

/** Moves coded instants to another place in a stream, as a loop must. */
public final class Shift {
  private Shift() {}

  /** The instant as {@code frame} of an epoch, and so many groups later. */
  public static CodedInstant of(
      CodedInstant instant, int epoch, long groups, long frame, double fps, long arrivalTimeUs) {
    Stamp old = instant.stamp();
    Stamp stamp =
        new Stamp(
            epoch,
            old.group() + groups,
            old.codingIndex(),
            old.displayIndex(),
            frame,
            Math.round(frame * 1e6 / fps),
            arrivalTimeUs,
            old.plateGroup());
    long laterUs = stamp.captureTimeUs() - old.captureTimeUs();
    return new CodedInstant(
        stamp,
        instant.pictures().stream().map(picture -> shifted(picture, groups)).toList(),
        instant.sound().stream()
            .map(
                sound ->
                    new CodedSound(
                        sound.track(), Math.max(0, sound.startTimeUs() + laterUs), sound.frame()))
            .toList());
  }

  private static CodedPicture shifted(CodedPicture picture, long groups) {
    GroupHeader header = picture.header();
    if (header == null) {
      return picture;
    }
    Recipe old = header.recipe();
    List<Recipe.Dependency> dependencies =
        old.dependencies().stream()
            .map(on -> new Recipe.Dependency(on.view(), on.kind(), on.group() + groups))
            .toList();
    Recipe recipe = new Recipe(old.method(), old.hash(), dependencies, old.parameters());
    return new CodedPicture(
        picture.track(), new GroupHeader(header.parameterSets(), recipe), picture.accessUnit());
  }
}
