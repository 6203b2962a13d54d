package org.ringside.server.importing.format;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.LensModel;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.server.textfile.Value;
import org.ringside.server.textfile.XmlElement;

/** A sensor of Metashape's, by its adjusted calibration where it has one. */
final class MetashapeSensor {
  private static final List<String> TYPES =
      List.of("frame", "fisheye", "equidistant_fisheye", "equisolid_fisheye", "spherical");

  private final XmlElement sensor;

  /** The sensor itself if it has no calibration, and so none of the terms. */
  private final XmlElement calibration;

  MetashapeSensor(XmlElement sensor) {
    this.sensor = sensor;
    calibration =
        sensor.children("calibration").stream()
            .min(
                Comparator.comparing(candidate -> !candidate.attribute("class").equals("adjusted")))
            .orElse(sensor);
  }

  Size size() {
    XmlElement resolution =
        (calibration.child("resolution") != null ? calibration : sensor).required("resolution");
    return resolution
        .value()
        .size(
            resolution.attributeValue("width").number(),
            resolution.attributeValue("height").number());
  }

  boolean hasCorrections() {
    return calibration.child("corrections") != null;
  }

  Optics optics() {
    Value type =
        (calibration.attribute("type").isEmpty() ? sensor : calibration).attributeValue("type");
    if (!TYPES.contains(type.text())) {
      throw Optics.unknownModel(type, TYPES);
    }
    Size size = size();
    if (type.text().equals("spherical")) {
      return Optics.ofSphere(SphereCoverage.WHOLE, size);
    }
    // Old files have two focal lengths, a centre counted from the corner, and OpenCV's p1 and p2.
    boolean old = calibration.child("f") == null && calibration.child("fx") != null;
    double p1 = term(old ? "p1" : "p2");
    double p2 = term(old ? "p2" : "p1");
    boolean frame = type.text().equals("frame");
    if (!frame && (term("p3") != 0 || term("p4") != 0)) {
      throw type.error(
          "a fisheye with p3 or p4 is not supported. Optimise the cameras without them.");
    }
    Distortion lens =
        frame
            ? Optics.polynomial(
                term("k1"), term("k2"), p1, p2, term("k3"), term("k4"), term("p3"), term("p4"))
            : Optics.fisheye(term("k1"), term("k2"), p1, p2, term("k3"), term("k4"));
    if (type.text().equals("equisolid_fisheye")) {
      lens =
          new Distortion(
              LensModel.EQUISOLID, term("k1"), term("k2"), p1, p2, term("k3"), term("k4"));
    }
    if (old) {
      return Optics.fromCorner(term("fx"), term("fy"), term("cx"), term("cy"), term("skew"), lens);
    }
    double f = focalPx();
    return Optics.fromCorner(
        f + term("b1"),
        f,
        size.width() / 2.0 + term("cx"),
        size.height() / 2.0 + term("cy"),
        term("b2"),
        lens);
  }

  /** A sensor that was not adjusted has only millimetres. */
  private double focalPx() {
    Map<String, Value> properties = new HashMap<>();
    sensor
        .children("property")
        .forEach(
            property ->
                properties.put(property.attribute("name"), property.attributeValue("value")));
    Value focal = properties.get("focal_length");
    Value pixel = properties.get("pixel_width");
    return calibration.child("f") == null && focal != null && pixel != null
        ? focal.number() / pixel.positiveNumber()
        : calibration.required("f").value().number();
  }

  private double term(String name) {
    XmlElement term = calibration.child(name);
    return term == null ? 0 : term.value().number();
  }
}
