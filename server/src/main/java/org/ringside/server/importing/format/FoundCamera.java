package org.ringside.server.importing.format;

import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.LensModel;
import org.ringside.model.geometry.Size;
import org.ringside.server.rigfile.CameraChecks;
import org.ringside.server.textfile.Value;

/** A camera as a calibration file gives it, which may be without the size of its pictures. */
public final class FoundCamera {
  private final String name;
  private final Value place;
  private final @Nullable Size size;
  private final Function<Size, Optics> optics;
  private final Pose pose;
  private Footage colour = Footage.UNSTATED;
  private Footage depth = Footage.UNSTATED;
  private @Nullable DepthMeaning depthMeaning;

  FoundCamera(
      String name, Value place, @Nullable Size size, Function<Size, Optics> optics, Pose pose) {
    this.name = name;
    this.place = place.ownedBy("camera " + Value.quote(name));
    this.size = size;
    this.optics = optics;
    this.pose = pose;
  }

  FoundCamera withColour(Footage footage) {
    colour = footage;
    return this;
  }

  FoundCamera withDepth(Footage footage, @Nullable DepthMeaning meaning) {
    depth = footage;
    depthMeaning = meaning;
    return this;
  }

  public String name() {
    return name;
  }

  public @Nullable Size size() {
    return size;
  }

  public Footage colour() {
    return colour;
  }

  public Footage depth() {
    return depth;
  }

  public @Nullable DepthMeaning depthMeaning() {
    return depthMeaning;
  }

  /** Checked as a rig file's camera is. */
  public Camera at(Size pictureSize) {
    place.named("its size").size(pictureSize.width(), pictureSize.height());
    Optics found = optics.apply(pictureSize);
    Intrinsics k = found.intrinsics();
    DoubleStream.concat(
            DoubleStream.of(k.fx(), k.fy(), k.ox(), k.oy(), k.skew()),
            DoubleStream.of(found.lens().terms()))
        .forEach(place.named("its lens")::bounded);
    if (found.lens().model() != LensModel.EQUIRECTANGULAR) {
      CameraChecks.checkFocal(k.fx(), k.fy(), pictureSize, place.named("its focal length"));
    }
    return new Camera(pictureSize, k, found.lens(), pose.worldToCamera(), pose.centre());
  }
}
