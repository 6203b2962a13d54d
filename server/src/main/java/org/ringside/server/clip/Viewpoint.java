package org.ringside.server.clip;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.ViewRig;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.textfile.Fields;
import org.ringside.server.textfile.Spelling;
import org.ringside.server.textfile.Value;

/**
 * What a path's keys have said of the camera so far. Naming a view or a camera starts afresh; the
 * other words stand until they are said again.
 *
 * @param look degrees to the right and upward
 */
public record Viewpoint(
    Camera base, Vec3 position, @Nullable Vec3 lookAt, @Nullable Vec3 look, double zoom) {
  static final List<String> WORDS =
      List.of("view", "camera", "position", "look_at", "look", "zoom");

  /** What is cut from a 360° view: 90° across. */
  private static final Size ROOM_SIZE = new Size(1280, 720);

  private static final double MAX_ZOOM = 20;

  /** {@code before} is null for the first key. */
  static Viewpoint read(
      Value key, Fields fields, @Nullable Viewpoint before, ViewRig rig, Arena arena) {
    Viewpoint from = start(key, fields, before, rig, arena);
    if (fields.has("look") && fields.has("look_at")) {
      throw key.error("look and look_at both aim the camera. Remove one.");
    }
    Vec3 position = fields.has("position") ? fields.required("position").vector() : from.position;
    Vec3 lookAt =
        fields.has("look_at")
            ? fields.required("look_at").vector()
            : fields.has("look") ? null : from.lookAt;
    Vec3 look = fields.has("look") ? degrees(fields.required("look")) : from.look;
    if (lookAt != null && lookAt.distanceTo(position) == 0) {
      throw key.error("the camera stands on the point that it looks at. Move one of them.");
    }
    double zoom = fields.has("zoom") ? zoom(fields.required("zoom")) : from.zoom;
    return new Viewpoint(from.base, position, lookAt, look, zoom);
  }

  private static Viewpoint start(
      Value key, Fields fields, @Nullable Viewpoint before, ViewRig rig, Arena arena) {
    if (fields.has("view") && fields.has("camera")) {
      throw key.error("view and camera both give the viewpoint. Remove one.");
    }
    if (fields.has("camera")) {
      Value given = fields.required("camera");
      if (given.isScalar()) {
        throw given.invalid(
            "takes the fields of a camera file. To name a camera, write \"view:\".");
      }
      Camera camera = RigFile.readCamera(given);
      if (!camera.distortion().equals(Distortion.NONE)) {
        throw given.invalid("must be a pinhole without distortion. Remove its lens or projection.");
      }
      return of(camera);
    }
    if (fields.has("view")) {
      Value name = fields.required("view");
      int index = rig.indexOf(name.text());
      if (index < 0) {
        throw name.error(noSuchView(name.text(), rig.names()));
      }
      return of(rig.views().get(index).camera(), arena);
    }
    if (before != null) {
      return before;
    }
    if (!fields.has("position")) {
      throw key.error(
          "the path has no viewpoint to start from. Add \"view: " + rig.names().get(0) + "\".");
    }
    return of(rig.views().get(rig.views().size() / 2).camera(), arena);
  }

  public static String noSuchView(String name, List<String> names) {
    return "there is no camera " + Value.quote(name) + ". " + Spelling.advice(name, names);
  }

  private static Viewpoint of(Camera camera) {
    return new Viewpoint(camera, camera.position(), null, null, 1);
  }

  private static Viewpoint of(Camera view, Arena arena) {
    double focal = ROOM_SIZE.width() / 2.0;
    return of(
        view.isSpherical()
            ? new Camera(
                ROOM_SIZE, centred(focal, focal, ROOM_SIZE), arena.level(), view.position())
            : view);
  }

  private static Intrinsics centred(double fx, double fy, Size size) {
    return new Intrinsics(fx, fy, (size.width() - 1) / 2.0, (size.height() - 1) / 2.0);
  }

  private static Vec3 degrees(Value value) {
    double[] angles = value.numbers(2, "[30, -10]");
    return new Vec3(angles[0], angles[1], 0);
  }

  private static double zoom(Value value) {
    double zoom = value.number();
    if (zoom < 1 / MAX_ZOOM || zoom > MAX_ZOOM) {
      throw value.invalid("must be from 0.05 to 20, where 1 leaves the lens as it is.");
    }
    return zoom;
  }

  Camera camera(Arena arena, Size size) {
    Mat3 rotation = base.worldToCamera();
    Intrinsics lens = base.intrinsics();
    if (lookAt != null) {
      Vec3 way = arena.level().times(lookAt.minus(position));
      rotation =
          arena.rotationOf(
              Math.atan2(way.x(), way.z()), 0, Math.atan2(-way.y(), Math.hypot(way.x(), way.z())));
      lens = centred(lens.fx(), lens.fy(), base.size());
    } else if (look != null) {
      double[] angles = arena.anglesOf(rotation);
      rotation =
          arena.rotationOf(
              angles[0] + Math.toRadians(look.x()),
              angles[1],
              angles[2] + Math.toRadians(look.y()));
    }
    return reframed(
        new Camera(base.size(), lens, base.distortion(), rotation, position), size, zoom);
  }

  /** Fills another size from the middle of the picture, cutting off what does not fit its shape. */
  public static Camera reframed(Camera camera, Size size, double zoom) {
    Size from = camera.size();
    if (camera.isSpherical() || (from.equals(size) && zoom == 1)) {
      return camera.scaledTo(size);
    }
    double factor =
        zoom
            * Math.max(
                (double) size.width() / from.width(), (double) size.height() / from.height());
    Intrinsics lens = camera.intrinsics();
    return new Camera(
        size,
        new Intrinsics(
            lens.fx() * factor,
            lens.fy() * factor,
            (size.width() - 1) / 2.0 + (lens.ox() - (from.width() - 1) / 2.0) * factor,
            (size.height() - 1) / 2.0 + (lens.oy() - (from.height() - 1) / 2.0) * factor,
            lens.skew() * factor),
        camera.distortion(),
        camera.worldToCamera(),
        camera.position());
  }
}
