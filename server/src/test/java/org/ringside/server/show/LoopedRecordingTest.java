package org.ringside.server.show;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.recording.Recording;
import org.ringside.proto.recording.RecordingWriter;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.hub.Hub;
import org.ringside.server.testing.PinnedRecording;

class LoopedRecordingTest {
  @Test
  void whatWasDeletedLeavesNoGapInAnyLoop(@TempDir Path folder) {
    Catalog catalog = PinnedRecording.catalog();
    List<CodedInstant> instants = PinnedRecording.instantsIn(PinnedRecording.FOLDER);
    try (RecordingWriter writer = new RecordingWriter(folder)) {
      writer.announce(catalog);
      writer.supplyPlates(instants.get(0));
      instants.subList(8, PinnedRecording.FRAMES).forEach(writer::publish);
    }
    List<Long> frames = new ArrayList<>();
    Hub hub = new Hub("test", new SimpleMeterRegistry());
    hub.follow(
        store -> {
          if (!store.group().isEmpty()) {
            frames.add(store.latest().stamp().frame());
          }
          if (frames.size() == 12) {
            Thread.currentThread().interrupt();
          }
        });

    try (LoopedRecording looped =
        new LoopedRecording(
            Recording.open(folder), "test", catalog, CodingSettings.defaults(30), List.of())) {
      assertThatThrownBy(() -> looped.play(hub)).isInstanceOf(InterruptedException.class);
    }
    assertThat(frames).isEqualTo(LongStream.range(0, 12).boxed().toList());
  }
}
