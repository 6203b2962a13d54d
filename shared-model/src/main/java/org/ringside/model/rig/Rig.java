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
    List<RigCamera> cameras) {

  public Rig {
    cameras = List.copyOf(cameras);
  }

  public Rig withCameras(List<RigCamera> newCameras) {
    return new Rig(name, fps, depthRange, layout, viewSize, up, newCameras);
  }

  public Rig withDepthRange(DepthRange range) {
    return new Rig(name, fps, range, layout, viewSize, up, cameras);
  }
}
