package org.ringside.server.rigfile;

import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.DepthSource.Measure;
import org.ringside.model.rig.Source;
import org.ringside.server.textfile.Fields;
import org.ringside.server.textfile.Spelling;
import org.ringside.server.textfile.Value;

/** The keys of a camera's given depth. */
final class DepthKeys {
  static final List<String> KEYS =
      SourceKeys.after(
          List.of(
              "source", "encoding", "scale", "near", "far", "zero", "bits", "measure", "plate"));

  private DepthKeys() {}

  static DepthSource read(Value value, Camera camera, double fps) {
    if (value.isScalar()) {
      throw value.invalid("needs a source and an encoding, like {source: d.png, scale: 0.001}.");
    }
    Fields fields = new Fields(value).allowing(KEYS);
    Source source = SourceKeys.pictures(fields, camera.size(), fps);
    boolean inverse =
        fields.has("encoding") ? is(fields, "encoding", "inverse", "linear") : fields.has("near");
    for (String key : inverse ? List.of("scale") : List.of("near", "far", "zero", "bits")) {
      if (fields.has(key)) {
        throw fields
            .required(key)
            .invalid("does not fit the encoding: linear takes scale, inverse takes near and far.");
      }
    }
    Measure measure =
        fields.has("measure")
            ? SourceKeys.choice(fields, "measure", Measure.values())
            : Measure.usualFor(camera);
    if (!inverse) {
      return new DepthSource.Linear(
          source, fields.has("scale") ? fields.required("scale").positiveNumber() : 1, measure);
    }
    return new DepthSource.Inverse(
        source,
        CameraChecks.depthRange(
            fields.required("near").number(), fields.required("far").number(), value),
        measure,
        fields.has("zero") && is(fields, "zero", "unknown", "far"),
        fields.has("bits") ? fields.required("bits").integer(8, 16) : 0);
  }

  private static boolean is(Fields fields, String key, String word, String other) {
    return Spelling.choose(fields.required(key), List.of(other, word)).equals(word);
  }
}
