package org.ringside.server.evaluate;

import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Rig;
import org.ringside.server.common.Progress;
import org.ringside.server.sync.InstantSource;
import org.ringside.server.sync.RigSources;

/**
 * What a rig can do, measured on its own footage.
 *
 * @param frame the one at which cameras were left out
 */
public record Evaluation(String rigName, long frame, List<CameraScore> cameras, RateCurves coding) {
  /** Runs each long task with a progress display of its own. */
  public interface Tasks {
    <T> T run(String title, Task<T> task) throws InterruptedException;
  }

  /** Long work. */
  public interface Task<T> {
    T run(Progress progress) throws InterruptedException;
  }

  /** Leaves cameras out at {@code frame}, and codes at most {@code frameLimit} frames from 0. */
  public static Evaluation of(Rig rig, long frame, long frameLimit, Tasks tasks)
      throws InterruptedException {
    Rig clocked = withRate(RigSources.separable(rig), frame);
    RateCurves coding =
        tasks.run("Coding", progress -> RateCurves.measure(clocked, frameLimit, progress));
    List<CameraScore> cameras =
        tasks.run(
            "Leaving out",
            progress -> LeaveOneOut.score(clocked, frame, coding.rig().up(), progress));
    return new Evaluation(rig.name(), frame, cameras, coding);
  }

  /**
   * Fixes the rate, which would otherwise change when the first camera is left out. A frame that
   * does not exist is refused here, before any long work.
   */
  private static Rig withRate(Rig rig, long frame) {
    List<Size> tiny = Collections.nCopies(rig.cameras().size(), new Size(16, 16));
    RigSources.instantAt(rig, tiny, frame).close();
    try (InstantSource source = RigSources.offline(rig, tiny)) {
      return new Rig(
          rig.name(),
          source.fps(),
          rig.depthRange(),
          rig.layout(),
          rig.viewSize(),
          rig.up(),
          rig.cameras());
    }
  }

  /** The cameras that stand between others or, if none does, all of them. */
  List<CameraScore> judged() {
    List<CameraScore> between = cameras.stream().filter(CameraScore::between).toList();
    return between.isEmpty() ? cameras : between;
  }

  double mean(ToDoubleFunction<CameraScore> figure) {
    return judged().stream().mapToDouble(figure).average().orElse(Double.NaN);
  }
}
