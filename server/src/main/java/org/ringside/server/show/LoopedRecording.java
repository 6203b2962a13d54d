package org.ringside.server.show;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.recording.Loss;
import org.ringside.proto.recording.Recording;
import org.ringside.proto.recording.RecordingReader;
import org.ringside.proto.recording.StoredGroup;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.RecordedViews;
import org.ringside.server.common.WallClock;
import org.ringside.server.display.Profile;
import org.ringside.server.hub.Hub;

/**
 * Plays a recording's coded pictures as if live, numbering groups and epochs on through its loops.
 */
final class LoopedRecording implements LiveStream {
  private static final Logger LOG = Logger.getLogger(LoopedRecording.class.getName());

  private final Recording recording;
  private final String name;
  private final CodingSettings settings;
  private final List<Profile> displays;
  private final LoopClock clock;
  private Catalog announced;
  private RecordedViews views;
  private long nextGroup;

  /** {@code settings} are for the renditions that the recording lacks. */
  LoopedRecording(
      Recording recording,
      String name,
      Catalog first,
      CodingSettings settings,
      List<Profile> displays) {
    this.displays = displays;
    this.settings = settings;
    clock = new LoopClock(first.fps());
    announced = first.withEpoch(0);
    views = new RecordedViews(announced);
    this.recording = recording;
    this.name = name;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void play(Hub hub) throws InterruptedException {
    try (Broadcast broadcast = new Broadcast(hub, settings, displays)) {
      announce(announced, broadcast);
      playOnce(broadcast, loss -> LOG.warning(loss.describe()));
      while (true) {
        clock.leap();
        playOnce(broadcast, toldAlready -> {});
      }
    }
  }

  private void announce(Catalog catalog, Broadcast broadcast) {
    announced = catalog;
    views.close();
    views = new RecordedViews(catalog);
    broadcast.drawOn(views);
    broadcast.announce(catalog);
  }

  private void playOnce(Broadcast broadcast, Consumer<Loss> losses) throws InterruptedException {
    long groupOffset = nextGroup;
    long plateGroup = -1;
    try (RecordingReader reader = new RecordingReader(recording, losses)) {
      recording.firstGroup(); // Refuses a recording that has been emptied meanwhile.
      for (StoredGroup group = reader.nextGroup(); group != null; group = reader.nextGroup()) {
        if (!group.catalog().withEpoch(announced.epoch()).equals(announced)) {
          announce(group.catalog().withEpoch(announced.epoch() + 1), broadcast);
        }
        List<CodedInstant> instants = new ArrayList<>(group.instants());
        if (group.plates() != null && group.plates().stamp().group() != plateGroup) {
          // Its plate group has been deleted, all but these anchors.
          instants.add(0, group.plates());
        }
        for (CodedInstant recorded : instants) {
          plateGroup = recorded.stamp().plateGroup() ? recorded.stamp().group() : plateGroup;
          if (recorded.stamp().group() + groupOffset > nextGroup) {
            clock.leap();
          }
          CodedInstant instant = whenDue(recorded, groupOffset);
          views.advance(instant);
          broadcast.publish(instant);
          nextGroup = instant.stamp().group() + 1;
        }
      }
    }
  }

  private CodedInstant whenDue(CodedInstant recorded, long groupOffset)
      throws InterruptedException {
    long frame = clock.await(recorded.stamp().frame());
    return Shift.of(
        recorded, announced.epoch(), groupOffset, frame, announced.fps(), WallClock.nowUs());
  }

  @Override
  public void close() {
    views.close();
  }
}
