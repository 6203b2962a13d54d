package org.ringside.server.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Psnr;
import org.ringside.model.rig.Rig;
import org.ringside.server.common.Progress;
import org.ringside.server.common.UserFolders;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.sync.RigInstant.Shot;
import org.ringside.server.sync.RigSources;

class DemoRigTest {
  private static final Simulator TINY = Simulator.of("bare", new Size(32, 18), 2);

  @TempDir Path cache;
  private int renderings;

  @Test
  void theLoopIsRenderedOnceAndServesWithAndWithoutDepth() {
    Rig given = RigFile.read(prepare(true));
    Rig estimated = RigFile.read(prepare(false));
    assertThat(renderings).isEqualTo(1);
    assertThat(List.of(given.name(), estimated.name())).containsOnly("demo");
    assertThat(given.cameras()).allMatch(camera -> camera.depth() != null);
    assertThat(estimated.cameras()).allMatch(camera -> camera.depth() == null);
    Size size = new Size(32, 18);
    Shot played = RigSources.instantAt(given, List.of(size, size), 1).shots().get(1);
    Shot traced = TINY.shot(1, 1);
    assertThat(Psnr.ofLuma(played.colour(), traced.colour(), 0)).isGreaterThan(35);
    DepthRange range = TINY.rig().depthRange();
    float halfACode = (float) ((1 / range.near() - 1 / range.far()) / 255 * 0.51);
    assertThat(played.depth().inverseDepth())
        .containsExactly(traced.depth().inverseDepth(), within(halfACode));
  }

  @Test
  void aCacheWithAFileCutShortOrMissingIsRenderedAgain() throws IOException {
    prepare(true);
    Files.writeString(cache.resolve("cam1.mp4"), "ftyp");
    prepare(true);
    Files.delete(cache.resolve("cam0-depth.mp4"));
    prepare(true);
    prepare(true);
    assertThat(renderings).isEqualTo(3);
    assertThat(cache.resolve("cam0-depth.mp4")).exists();
  }

  @Test
  void aRenderingThatWasInterruptedIsNotTrusted() {
    Progress interruption =
        (done, total) -> {
          if (done == total) {
            throw new IllegalStateException("interrupted");
          }
        };
    assertThatThrownBy(
            () -> DemoRig.keep(cache, () -> DemoRig.render(TINY, cache, 2, interruption)))
        .hasMessage("interrupted");
    assertThat(cache.resolve("cam0.mp4")).doesNotExist();
    assertThat(prepare(true)).exists();
    assertThat(renderings).isEqualTo(1);
  }

  @Test
  void theCacheFolderFollowsTheXdgSpecification() {
    assertThat(UserFolders.cacheHome(Map.of("XDG_CACHE_HOME", "/fast", "HOME", "/home/a")))
        .hasToString("/fast");
    assertThat(UserFolders.cacheHome(Map.of("XDG_CACHE_HOME", "here", "HOME", "/home/a")))
        .hasToString("/home/a/.cache");
  }

  private Path prepare(boolean withDepth) {
    DemoRig.keep(
        cache,
        () -> {
          renderings++;
          return DemoRig.render(TINY, cache, 2, Progress.SILENT);
        });
    return DemoRig.rigFile(cache, withDepth);
  }
}
