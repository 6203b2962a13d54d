package org.ringside.proto.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.InputException;
import org.ringside.model.layout.Layout;
import org.ringside.proto.Catalog;
import org.ringside.proto.Samples;

class RecordingTest {
  private static final Catalog CATALOG = Samples.catalog(Layout.CIRCULAR);

  @TempDir Path folder;

  @Test
  void aStreamComesBackWholeAndEachSegmentStartsWithItsCatalogAndAPlateGroup() throws IOException {
    long bytes = record(70);
    Files.writeString(folder.resolve(".DS_Store"), "left by a file manager");

    List<Object> expected = new ArrayList<>();
    for (int group = 0; group < 70; group++) {
      if (group % 64 == 0) {
        expected.add(CATALOG);
      }
      expected.addAll(Samples.group(group));
    }
    assertThat(read()).isEqualTo(expected);
    assertThat(
            Files.size(folder.resolve("00000000.segment"))
                + Files.size(folder.resolve("00000001.segment")))
        .isEqualTo(bytes);
  }

  @Test
  void damageIsNamedWithItsFile() throws IOException {
    record(2);
    Path segment = folder.resolve("00000000.segment");
    byte[] whole = Files.readAllBytes(segment);

    Files.write(segment, Arrays.copyOf(whole, whole.length - 3));
    assertThatThrownBy(this::read)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(segment + " is cut short");

    whole[whole.length - 3] ^= 1;
    Files.write(segment, whole);
    assertThatThrownBy(this::read)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(segment + " is damaged");

    whole[8] = 2;
    Files.write(segment, whole);
    assertThatThrownBy(this::read)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("format version 2");
  }

  @Test
  void anotherFolderIsNotTakenForARecording() {
    assertThatThrownBy(this::read)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is not a recording");
  }

  private long record(int groups) {
    RecordingWriter writer = new RecordingWriter(folder);
    try (writer) {
      writer.announce(CATALOG);
      for (int group = 0; group < groups; group++) {
        Samples.group(group).forEach(writer::publish);
      }
    }
    return writer.bytes();
  }

  private List<Object> read() {
    Samples.Collected sink = new Samples.Collected();
    try (RecordingReader reader = new RecordingReader(folder)) {
      while (reader.readNext(sink)) {
        assertThat(reader.bytesRead()).isLessThanOrEqualTo(reader.totalBytes());
      }
    }
    return sink.messages;
  }
}
