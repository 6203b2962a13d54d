package org.ringside.server.importing.format;

import java.util.Locale;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.LensModel;
import org.ringside.server.rigfile.CameraChecks;
import org.ringside.server.textfile.Fields;
import org.ringside.server.textfile.TreeFile;
import org.ringside.server.textfile.Value;

/** The CMU Panoptic Studio's JSON, which follows OpenCV throughout. */
final class Panoptic {
  private Panoptic() {}

  static void read(Calibration calibration) {
    Fields root = new Fields(TreeFile.json(calibration.file()));
    for (Value entry : root.required("cameras").items("[{...}, {...}]")) {
      String name = name(new Fields(entry));
      Fields fields = new Fields(entry.ownedBy("camera " + Value.quote(name)));
      Value terms = fields.required("distCoef");
      Distortion lens = CameraChecks.lens(LensModel.OPENCV, Numbers.of(terms), terms);
      Optics optics =
          Optics.ofMatrix(Numbers.of(fields.required("K"), 9), lens, fields.required("K"));
      Pose pose = Pose.ofOpenCv(fields.required("R"), fields.required("t"));
      calibration.add(
          new FoundCamera(
              name, entry, fields.optional("resolution", Value::size), size -> optics, pose));
    }
  }

  private static String name(Fields camera) {
    return camera.has("name")
        ? camera.required("name").text()
        : String.format(
            Locale.ROOT,
            "%02d_%02d",
            camera.required("panel").integer(0, 9999),
            camera.required("node").integer(0, 9999));
  }
}
