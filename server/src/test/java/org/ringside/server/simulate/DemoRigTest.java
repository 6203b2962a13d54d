package org.ringside.server.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Rig;
import org.ringside.server.common.Progress;
import org.ringside.server.common.UserFolders;
import org.ringside.server.rigfile.RigFile;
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
    assertThat(RigSources.instantAt(given, List.of(size, size), 1).colours().get(1).luma())
        .isEqualTo(TINY.shot(1, 1).colour().luma());
  }

  @Test
  void aCacheWithAFileCutShortOrMissingIsRenderedAgain() throws IOException {
    prepare(true);
    Files.writeString(cache.resolve("cam1.y4m"), "YUV4");
    prepare(true);
    Files.delete(cache.resolve("cam0-depth/0000.pgm"));
    prepare(true);
    prepare(true);
    assertThat(renderings).isEqualTo(3);
    assertThat(cache.resolve("cam0-depth/0000.pgm")).exists();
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
            () -> DemoRig.prepare(cache, true, () -> DemoRig.render(TINY, cache, 2, interruption)))
        .hasMessage("interrupted");
    assertThat(cache.resolve("cam0.y4m")).doesNotExist();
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
    return DemoRig.prepare(
        cache,
        withDepth,
        () -> {
          renderings++;
          return DemoRig.render(TINY, cache, 2, Progress.SILENT);
        });
  }
}
