package org.ringside.server.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.InputException;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.ViewSource;
import org.ringside.server.pipeline.RectifiedSource;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.testing.CommandResult;

@Timeout(60)
class SharedViewsTest {
  @TempDir static Path folder;

  @BeforeAll
  static void film() {
    CommandResult.ringside("simulate", "--cameras=2", "--size=64x36", "--frames=8", "-o", folder)
        .succeeded();
  }

  private static long show(long frameLimit, SharedViews.Reader... readers)
      throws InterruptedException {
    try (ViewSource source = RectifiedSource.offline(RigFile.read(folder.resolve("rig.yaml")))) {
      return SharedViews.show(source, frameLimit, List.of(readers), done -> {});
    }
  }

  private static SharedViews.Reader noting(List<Long> frames) {
    return source -> {
      for (ViewInstant next = source.next(); next != null; next = source.next()) {
        frames.add(next.frame());
        next.close();
      }
    };
  }

  @Test
  void everyReaderGetsEveryInstantUpToTheLimit() throws InterruptedException {
    List<Long> first = new ArrayList<>();
    List<Long> second = new ArrayList<>();
    assertThat(show(3, noting(first), noting(second))).isEqualTo(3);
    assertThat(first).containsExactly(0L, 1L, 2L).isEqualTo(second);
  }

  @Test
  void aReaderThatFailsStopsTheOthersWithItsOwnError() {
    InputException failure = new InputException("no room.");
    assertThatThrownBy(
            () ->
                show(
                    8,
                    noting(new ArrayList<>()),
                    source -> {
                      throw failure;
                    }))
        .isSameAs(failure);
  }
}
