package org.ringside.server.importing.format;

import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.LensModel;
import org.ringside.server.rigfile.CameraChecks;
import org.ringside.server.textfile.Fields;
import org.ringside.server.textfile.TreeFile;
import org.ringside.server.textfile.Value;

/** The TOML of Pose2Sim, Anipose, Caliscope and FreeMoCap: a table for each camera. */
final class CameraToml {
  private CameraToml() {}

  static void read(Calibration calibration) {
    Fields root = new Fields(TreeFile.toml(calibration.file()));
    Fields tables = root.has("cameras") ? new Fields(root.required("cameras")) : root;
    for (String key : tables.keys()) {
      Value table = tables.required(key);
      if (table.isMapping() && !key.equals("metadata")) {
        readTable(key, table.ownedBy("camera " + Value.quote(key)), calibration);
      }
    }
  }

  private static void readTable(String key, Value table, Calibration calibration) {
    Fields fields = new Fields(table);
    if (fields.first("matrix", "size", "distortions") == null) {
      return;
    }
    String name = fields.has("name") ? fields.required("name").text() : key;
    if (!isGiven(fields, "rotation") && !isGiven(fields, "translation")) {
      calibration.leaveOut(name, "have no pose");
    } else if (fields.has("ignore") && fields.required("ignore").isTrue()) {
      calibration.leaveOut(name, "are marked to be ignored");
    } else {
      boolean fisheye = fields.has("fisheye") && fields.required("fisheye").isTrue();
      Value terms = fields.required("distortions");
      Distortion lens =
          CameraChecks.lens(
              fisheye ? LensModel.FISHEYE : LensModel.OPENCV, Numbers.of(terms), terms);
      Optics optics = Optics.ofMatrix(Numbers.of(fields.required("matrix"), 9), lens, table);
      Pose pose = Pose.ofOpenCv(fields.required("rotation"), fields.required("translation"));
      calibration.add(
          new FoundCamera(name, table, fields.optional("size", Value::size), size -> optics, pose));
    }
  }

  /** TOML has no null, so Caliscope has written the word. */
  private static boolean isGiven(Fields fields, String key) {
    return fields.has(key)
        && !(fields.required(key).isScalar() && fields.required(key).text().equals("null"));
  }
}
