package org.ringside.server.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ringside.server.senders.Sender.H264;
import static org.ringside.server.sync.TestRigs.numbered;
import static org.ringside.server.sync.TestRigs.numbersIn;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Rig;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.senders.Numbers;
import org.ringside.server.senders.Ports;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.FfmpegCommand;

@Timeout(120)
class RigEditTest {
  @RegisterExtension final LiveShow show = new LiveShow();
  @TempDir Path folder;

  private void edit(String head, Size size, String... sources) throws IOException {
    Rig rig = RigFile.read(LiveShow.rigFile(folder, head, sources));
    InstantSource before = show.source;
    show.source = show.with(before.changedTo(rig, Collections.nCopies(sources.length, size)));
    before.close();
  }

  @Test
  void feedsKeepTheirConnectionsAndABadEditChangesNothing() throws Exception {
    // These senders serve one connection, and quit when it closes.
    String first = "tcp://127.0.0.1:" + Ports.free();
    String second = "tcp://127.0.0.1:" + Ports.free();
    show.ffmpeg(H264 + "-f mpegts -listen 1 " + first);
    var leaving = show.ffmpeg(H264 + "-f mpegts -listen 1 " + second);
    show.start(
        LiveShow.rigFile(
            folder, "fps: 15", first + " | clock: arrival", second + " | clock: arrival"));
    long frame = show.awaitPaired(1);

    Size size = TestRigs.SIZE;
    assertThatThrownBy(() -> edit("fps: 15", size, first, second, "absent.mp4"))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> edit("fps: 30", size, first, second))
        .hasMessageContainingAll("fps", "restart");
    assertThatThrownBy(() -> edit("", size, first, second + " | offset_ms: -9000"))
        .hasMessageContaining("offset_ms");
    assertThat(show.metrics.scrape()).contains("cam1").doesNotContain("cam2");

    edit("", new Size(32, 24), first, second + " | offset_ms: -400");
    try (RigInstant instant = show.source.next()) {
      assertThat(instant.frame()).isGreaterThan(frame);
      assertThat(instant.colours().get(1).size()).isEqualTo(new Size(32, 24));
    }
    show.await(
        "the offset holds",
        10,
        instant -> {
          List<Integer> numbers = LiveShow.numbers(instant);
          return numbers.size() == 2
              && Math.abs(Numbers.between(numbers.get(0), numbers.get(1)) - 6) <= 1;
        });

    edit("", size, first);
    Eventually.holds("the other is hung up on", () -> !leaving.isAlive());
    show.awaitPaired(0);
    assertThat(show.metrics.scrape()).doesNotContain("cam1");
  }

  @Test
  void filesPlayOnFromWhereTheyWereAlsoBesideAFeedThatIsOff() throws Exception {
    FfmpegCommand.run(folder, numbered(30, 2) + "-frames:v 50 a.y4m -frames:v 50 b.y4m");
    show.start(LiveShow.rigFile(folder, "", "a.y4m"));
    String off = "udp://127.0.0.1:" + Ports.free();
    for (List<String> sources :
        List.of(List.of("a.y4m", "b.y4m"), List.of("b.y4m", off), List.of("a.y4m"))) {
      long frame = show.await("it plays", 7, instant -> true);
      edit("", TestRigs.SIZE, sources.toArray(String[]::new));
      try (RigInstant instant = show.source.next()) {
        assertThat(instant.frame()).isGreaterThan(frame);
        assertThat((long) numbersIn(instant).get(0)).isEqualTo(instant.frame() % 50);
        assertThat(LiveShow.numbers(instant)).hasSize(sources.contains(off) ? 1 : sources.size());
      }
    }
    assertThat(show.source.cameraStates()).singleElement().matches(camera -> camera.frames() > 21);
  }
}
