package org.ringside.server.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.recording.Recording;
import org.ringside.proto.recording.RecordingReader;
import org.ringside.proto.recording.StoredGroup;
import org.ringside.server.show.Shift;

/**
 * The recording in {@code golden}: 3 views with sound, and 4 groups of 4 frames, of which the first
 * and the last are plate groups.
 */
public final class PinnedRecording {
  public static final Path FOLDER =
      Path.of(System.getProperty("ringside.root", "..")).resolve("golden/recording");
  public static final int FRAMES = 16;

  private PinnedRecording() {}

  public static Catalog catalog() {
    return Recording.open(FOLDER).firstGroup().catalog();
  }

  /** Its instants over and over, as one stream. */
  public static List<CodedInstant> repeated(int frames) {
    List<CodedInstant> once = instantsIn(FOLDER);
    return IntStream.range(0, frames)
        .mapToObj(frame -> later(once.get(frame % FRAMES), frame / FRAMES, 4, FRAMES, 30))
        .toList();
  }

  /** An instant as it is in a later repeat of a clip of so many groups and frames. */
  public static CodedInstant later(
      CodedInstant instant, long repeat, long groups, long frames, double fps) {
    return Shift.of(
        instant,
        instant.stamp().epoch(),
        repeat * groups,
        instant.stamp().frame() + repeat * frames,
        fps,
        0);
  }

  /** All that can be read of any recording. */
  public static List<CodedInstant> instantsIn(Path folder) {
    List<CodedInstant> instants = new ArrayList<>();
    try (RecordingReader reader = new RecordingReader(Recording.open(folder), loss -> {})) {
      for (StoredGroup group = reader.nextGroup(); group != null; group = reader.nextGroup()) {
        instants.addAll(group.instants());
      }
    }
    return instants;
  }
}
