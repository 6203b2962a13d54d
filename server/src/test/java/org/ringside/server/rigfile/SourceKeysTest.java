package org.ringside.server.rigfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Connection;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigAudio;
import org.ringside.model.rig.Source;
import org.ringside.model.rig.Tile;

class SourceKeysTest {
  @TempDir Path folder;

  private Rig read(String rigLine, String... cameraLines) throws IOException {
    String text =
        """
        %s
        cameras:
          - name: left
            source: rtsp://127.0.0.1/main
            size: [64, 48]
            focal: [60, 60]
            principal: [32, 24]
            rotation: [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
            position: [0, 0, 0]
            %s
        """
            .formatted(rigLine, String.join("\n    ", cameraLines));
    return RigFile.read(Files.writeString(folder.resolve("rig.yaml"), text));
  }

  @Test
  void everyKeyIsReadAndWrittenBack() throws IOException {
    Rig rig =
        read(
            "audio: {camera: left, offset_ms: 12.5}",
            "user: admin",
            "password: \" p@:/#'\\t\\\"é \"",
            "secret: ${KEY}",
            "push: yes",
            "transport: UDP",
            "clock: arrival",
            "mosaic: [4, 1]",
            "tile: [3, 0]",
            "offset_ms: -300");
    Connection connection =
        new Connection(
            "admin",
            " p@:/#'\t\"é ",
            "${KEY}",
            true,
            Connection.Transport.UDP,
            Connection.Clock.ARRIVAL);
    Tile tile = new Tile(3, 0, 1, 1, new Size(4, 1));
    assertThat(rig.cameras().get(0).source())
        .isEqualTo(new Source("rtsp://127.0.0.1/main", folder.toString(), connection, tile, -300));
    assertThat(rig.audio()).isEqualTo(new RigAudio.OfCamera("left", 12.5));
    assertThat(rig.toString()).doesNotContain("p@");

    RigFile.write(rig, folder.resolve("again.yaml"));
    assertThat(RigFile.read(folder.resolve("again.yaml"))).isEqualTo(rig);
  }

  @Test
  void shortAudioIsACameraIfOneHasThatName() throws IOException {
    assertThat(read("audio: left").audio()).isEqualTo(new RigAudio.OfCamera("left", 0));
    assertThat(read("audio: mix.wav").audio())
        .isEqualTo(new RigAudio.OfSource(new Source("mix.wav", folder.toString())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          audio: {camera: lft}                | skew: 0             | Did you mean "left"
          audio: {camera: left, source: a.wav} | skew: 0            | either
          fps: 30 | tile: [1, 0]        | [column, row] beside
          fps: 30 | tile: [0, 0, 0, 10] | [x, y, width, height]
          fps: 30 | transport: quic     | auto, tcp, udp
          fps: 30 | offset_ms: 4e6      | more than an hour
          fps: 30 | password: #s3cret   | single quotes
          fps: 30 | password: !s3cret   | single quotes
          fps: 30 | password: &s3cret   | single quotes
          fps: 30 | password: *s3cret   | quotes
          """)
  void mistakesAreNamedWithoutShowingAPassword(String rigLine, String cameraLine, String advice) {
    assertThatThrownBy(() -> read(rigLine, cameraLine))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(advice)
        .hasMessageNotContaining("s3cret");
  }
}
