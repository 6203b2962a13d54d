package org.ringside.server.clip;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.Picture;
import org.ringside.model.planning.LayoutPlanner;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigAudio;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.common.Sound;
import org.ringside.server.depth.RigDepth;
import org.ringside.server.sync.InstantSource;
import org.ringside.server.sync.RigInstant;
import org.ringside.server.sync.RigSources;
import org.ringside.server.synthesis.RigRenderer;
import org.ringside.server.synthesis.Scene;
import org.ringside.server.synthesis.SourceView;

/** A rig's files, drawn from its real cameras as {@code render} draws them. */
public final class RigFootage implements Footage {
  private final Rig rig;
  private final double fps;
  private final long frameCount;
  private final boolean hasSound;
  private final Map<Integer, CameraReel> reels = new HashMap<>();
  private @Nullable ViewRig views;
  private @Nullable Scene scene;
  private long sceneFrame;

  public RigFootage(Rig rig) throws InterruptedException {
    this.rig = RigSources.separable(rig);
    List<RigCamera> opened = this.rig.cameras().stream().limit(ViewRig.MAX_VIEWS).toList();
    try (InstantSource all = open(rig.withCameras(opened))) {
      fps = all.fps();
      hasSound = all.hasSound();
      frameCount = all.frameCount() >= 0 ? all.frameCount() : count(all);
    }
  }

  private static InstantSource open(Rig part) {
    return RigSources.offline(
        part, part.cameras().stream().map(camera -> camera.calibration().size()).toList());
  }

  private static long count(InstantSource source) throws InterruptedException {
    long frames = 0;
    for (RigInstant next = source.next(); next != null; next = source.next()) {
      next.close();
      frames++;
    }
    return frames;
  }

  /** Some of the cameras, still on the whole rig's clock. */
  private Rig partOf(List<RigCamera> cameras) {
    return new Rig(rig.name(), fps, rig.depthRange(), null, null, rig.up(), cameras);
  }

  @Override
  public double fps() {
    return fps;
  }

  @Override
  public long firstFrame() {
    return 0;
  }

  @Override
  public long lastFrame() {
    return frameCount - 1;
  }

  @Override
  public ViewRig views() {
    if (views == null) {
      views = LayoutPlanner.plan(rig.withDepthRange(sceneAt(0).depthRange())).viewRig();
    }
    return views;
  }

  @Override
  public @Nullable Camera cameraNamed(String name) {
    return rig.cameras().stream()
        .filter(camera -> camera.name().equals(name))
        .map(RigCamera::calibration)
        .findFirst()
        .orElse(null);
  }

  @Override
  public Scene sceneAt(long frame) {
    if (scene == null || frame != sceneFrame) {
      sceneFrame = frame;
      scene = new Instant(frame);
    }
    return scene;
  }

  private RigInstant.Shot shot(int camera, long frame) {
    return reels
        .computeIfAbsent(
            camera,
            unused -> new CameraReel(() -> open(partOf(List.of(rig.cameras().get(camera))))))
        .at(frame);
  }

  /** Finds no depth until a viewpoint needs it. */
  private final class Instant implements Scene {
    private final long frame;
    private @Nullable Scene drawn;

    Instant(long frame) {
      this.frame = frame;
    }

    private Scene drawn() {
      if (drawn == null) {
        drawn = new RigRenderer(rig, () -> RigDepth.of(rig, camera -> shot(camera, frame)));
      }
      return drawn;
    }

    @Override
    public Picture render(Camera target) {
      int own = cameras().indexOf(target);
      return own >= 0 ? shot(own, frame).colour().copy() : drawn().render(target);
    }

    @Override
    public SourceView renderWithDepth(Camera target) {
      return drawn().renderWithDepth(target);
    }

    @Override
    public List<Camera> cameras() {
      return rig.cameras().stream().map(RigCamera::calibration).toList();
    }

    @Override
    public DepthRange depthRange() {
      return drawn().depthRange();
    }
  }

  @Override
  public boolean hasSound() {
    return hasSound;
  }

  @Override
  public SoundReel soundFrom(long frame) {
    RigCamera clock =
        rig.cameras().stream()
            .filter(
                camera ->
                    rig.audio() instanceof RigAudio.OfCamera of
                        && of.camera().equals(camera.name()))
            .findFirst()
            .orElse(rig.cameras().get(0));
    InstantSource source = open(partOf(List.of(clock.withoutDepth())).withAudio(rig.audio()));
    return new SoundReel() {
      @Override
      public @Nullable List<Sound> next() throws InterruptedException {
        try (RigInstant instant = source.next()) {
          return instant == null ? null : instant.sound();
        }
      }

      @Override
      public void close() {
        source.close();
      }
    };
  }

  @Override
  public void close() {
    reels.values().forEach(CameraReel::close);
  }
}
