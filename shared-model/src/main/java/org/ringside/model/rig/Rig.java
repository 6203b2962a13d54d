package org.ringside.model.rig;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Layout;

/** What a rig file says. A setting that it leaves to Ringside is null. */
public record Rig(
    String name,
    @Nullable Double fps,
    @Nullable DepthRange depthRange,
    @Nullable Layout layout,
    @Nullable Size viewSize,
    @Nullable Vec3 up,
    List<RigCamera> cameras,
    @Nullable RigAudio audio) {

  public Rig {
    cameras = List.copyOf(cameras);
  }

  /** A rig without sound. */
  public Rig(
      String name,
      @Nullable Double fps,
      @Nullable DepthRange depthRange,
      @Nullable Layout layout,
      @Nullable Size viewSize,
      @Nullable Vec3 up,
      List<RigCamera> cameras) {
    this(name, fps, depthRange, layout, viewSize, up, cameras, null);
  }

  public Rig withAudio(@Nullable RigAudio newAudio) {
    return new Rig(name, fps, depthRange, layout, viewSize, up, cameras, newAudio);
  }

  public Rig withCameras(List<RigCamera> newCameras) {
    return new Rig(name, fps, depthRange, layout, viewSize, up, newCameras, audio);
  }

  public Rig withDepthRange(DepthRange range) {
    return new Rig(name, fps, range, layout, viewSize, up, cameras, audio);
  }
}
