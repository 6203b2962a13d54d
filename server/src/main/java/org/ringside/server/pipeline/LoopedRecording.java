package org.ringside.server.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.GroupHeader;
import org.ringside.proto.Recipe;
import org.ringside.proto.Stamp;
import org.ringside.proto.StreamSink;
import org.ringside.proto.recording.RecordingReader;
import org.ringside.server.common.WallClock;

/**
 * Plays a recording's coded pictures as if live, numbering groups and epochs on through its loops.
 */
final class LoopedRecording implements LiveStream {
  private final Path folder;
  private final Catalog first;

  LoopedRecording(Path folder, Catalog first) {
    this.folder = folder;
    this.first = first;
  }

  @Override
  public String name() {
    return first.name();
  }

  @Override
  public void play(StreamSink sink) throws InterruptedException {
    LoopClock clock = new LoopClock(first.fps());
    Catalog announced = first.withEpoch(0);
    sink.announce(announced);
    for (long nextGroup = 0; ; clock.startLoop()) {
      long groupOffset = nextGroup;
      Chunk chunk = new Chunk(first);
      try (RecordingReader reader = new RecordingReader(folder)) {
        while (reader.readNext(chunk)) {
          if (!chunk.catalog.withEpoch(announced.epoch()).equals(announced)) {
            announced = chunk.catalog.withEpoch(announced.epoch() + 1);
            sink.announce(announced);
          }
          for (CodedInstant instant : chunk.instants) {
            Stamp old = instant.stamp();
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
            sink.publish(
                new CodedInstant(
                    stamp,
                    instant.pictures().stream()
                        .map(picture -> shifted(picture, groupOffset))
                        .toList()));
            nextGroup = stamp.group() + 1;
          }
          chunk.instants.clear();
        }
      }
    }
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
  public void close() {}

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
