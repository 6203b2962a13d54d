package org.ringside.server.capacity;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.common.Progress;
import org.ringside.server.pipeline.RigFeed;
import org.ringside.server.show.LiveCoding;

/** Tries one rig: on its own files, or else on simulated cameras of its number, size and rate. */
public final class RigBench {
  private static final double USUAL_FPS = 30;
  private static final int STEPS = 3;

  private final Rig rig;
  private final Size size;
  private final LiveCoding coding;
  private final Progress progress;
  private double mostOthersShare;

  private RigBench(Rig rig, LiveCoding coding, Progress progress) {
    this.rig = rig;
    this.coding = coding;
    this.progress = progress;
    size = RigFeed.viewSizeOf(rig);
  }

  public static Verdict measure(Rig rig, LiveCoding coding, Progress progress)
      throws InterruptedException {
    RigBench bench = new RigBench(rig, coding, progress);
    return rig.cameras().stream().allMatch(RigBench::hasFiles)
        ? bench.judge(rig, 1, UnaryOperator.identity())
        : bench.judgeByStandIn();
  }

  private static boolean hasFiles(RigCamera camera) {
    return isFile(camera.source()) && (camera.depth() == null || isFile(camera.depth().source()));
  }

  private static boolean isFile(@Nullable Source source) {
    return source != null && !source.isUrl();
  }

  private Verdict judgeByStandIn() throws InterruptedException {
    int cameras = rig.cameras().size();
    int copies = (cameras + StandIn.MOST_CAMERAS - 1) / StandIn.MOST_CAMERAS;
    double pixels =
        rig.cameras().stream().mapToDouble(each -> each.calibration().size().area()).sum();
    boolean spherical = rig.cameras().get(0).calibration().isSpherical();
    try (StandIn standIn = new StandIn(spherical, (cameras + copies - 1) / copies)) {
      Rig filmed =
          standIn.film(
              standIn.ofArea((int) (pixels / cameras)),
              Objects.requireNonNullElse(rig.fps(), USUAL_FPS));
      boolean given = rig.cameras().stream().allMatch(camera -> camera.depth() != null);
      return judge(
          given ? filmed : StandIn.withoutDepth(filmed),
          copies,
          real -> standIn.ofArea(real.area()));
    }
  }

  /** {@code sizeFor} gives the size of view at which {@code played} stands for the real rig. */
  private Verdict judge(Rig played, int copies, UnaryOperator<Size> sizeFor)
      throws InterruptedException {
    boolean own = played.equals(rig);
    int cameras = rig.cameras().size();
    progress.report(1, STEPS);
    Speed speed = trial(own ? rig : withSize(played, sizeFor.apply(size)), copies);
    progress.report(2, STEPS);
    Verdict verdict = new Verdict(Machine.here(), cameras, size, own, speed, null);
    Verdict.Smaller smaller =
        verdict.isCarried()
            ? null
            : SizeSearch.below(
                size,
                verdict.load(),
                tried ->
                    trial(withSize(played, sizeFor.apply(tried)), copies)
                        .load(cameras, speed.fps()));
    progress.report(STEPS, STEPS);
    return new Verdict(
        verdict.machine(), cameras, size, own, speed.withOthersShare(mostOthersShare), smaller);
  }

  private Speed trial(Rig played, int copies) throws InterruptedException {
    Speed speed = Trial.of(played, copies, coding);
    mostOthersShare = Math.max(mostOthersShare, speed.othersShare());
    return speed;
  }

  private static Rig withSize(Rig rig, Size size) {
    return new Rig(
        rig.name(),
        rig.fps(),
        rig.depthRange(),
        rig.layout(),
        size,
        rig.up(),
        rig.cameras(),
        rig.audio());
  }
}
