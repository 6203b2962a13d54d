package org.ringside.server.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.CodedSound;
import org.ringside.proto.GroupHeader;
import org.ringside.proto.Recipe;
import org.ringside.proto.Stamp;
import org.ringside.proto.StreamSink;
import org.ringside.proto.recording.RecordingReader;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.RecordedViews;
import org.ringside.server.common.WallClock;
import org.ringside.server.hub.Hub;

/**
 * Plays a recording's coded pictures as if live, numbering groups and epochs on through its loops.
 */
final class LoopedRecording implements LiveStream {
  private final Path folder;
  private final Catalog first;
  private final CodingSettings settings;
  private final LoopClock clock;
  private Catalog announced;
  private RecordedViews views;
  private long nextGroup;

  /** {@code settings} are for the renditions that the recording lacks. */
  LoopedRecording(Path folder, Catalog first, CodingSettings settings) {
    this.settings = settings;
    clock = new LoopClock(first.fps());
    announced = first.withEpoch(0);
    views = new RecordedViews(announced);
    this.folder = folder;
    this.first = first;
  }

  @Override
  public String name() {
    return first.name();
  }

  @Override
  public void play(Hub hub) throws InterruptedException {
    try (Broadcast broadcast = new Broadcast(hub, settings)) {
      announce(announced, broadcast);
      while (true) {
        playOnce(broadcast);
        clock.startLoop();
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

  private void playOnce(Broadcast broadcast) throws InterruptedException {
    long groupOffset = nextGroup;
    Chunk chunk = new Chunk(first);
    try (RecordingReader reader = new RecordingReader(folder)) {
      while (reader.readNext(chunk)) {
        if (!chunk.catalog.withEpoch(announced.epoch()).equals(announced)) {
          announce(chunk.catalog.withEpoch(announced.epoch() + 1), broadcast);
        }
        for (CodedInstant recorded : chunk.instants) {
          CodedInstant instant = whenDue(recorded, groupOffset);
          views.advance(instant);
          broadcast.publish(instant);
          nextGroup = instant.stamp().group() + 1;
        }
        chunk.instants.clear();
      }
    }
  }

  private CodedInstant whenDue(CodedInstant recorded, long groupOffset)
      throws InterruptedException {
    Stamp old = recorded.stamp();
    long frame = clock.await(old.frame());
    Stamp stamp =
        new Stamp(
            announced.epoch(),
            old.group() + groupOffset,
            old.codingIndex(),
            old.displayIndex(),
            frame,
            clock.captureTimeUs(frame),
            WallClock.nowUs(),
            old.plateGroup());
    long laterUs = stamp.captureTimeUs() - old.captureTimeUs();
    return new CodedInstant(
        stamp,
        recorded.pictures().stream().map(picture -> shifted(picture, groupOffset)).toList(),
        recorded.sound().stream()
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

  @Override
  public void close() {
    views.close();
  }

  private static final class Chunk implements StreamSink {
    final List<CodedInstant> instants = new ArrayList<>();
    Catalog catalog;

    Chunk(Catalog catalog) {
      this.catalog = catalog;
    }

    @Override
    public void announce(Catalog next) {
      catalog = next;
    }

    @Override
    public void publish(CodedInstant instant) {
      instants.add(instant);
    }
  }
}
