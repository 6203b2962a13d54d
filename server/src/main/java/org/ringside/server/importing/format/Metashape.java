package org.ringside.server.importing.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.textfile.Value;
import org.ringside.server.textfile.XmlElement;

/** The XML that Metashape, and PhotoScan before it, write on "Export Cameras". */
final class Metashape {
  private final Calibration calibration;
  private final XmlElement chunk;
  private final Map<String, XmlElement> sensors = new HashMap<>();

  private Metashape(Calibration calibration, XmlElement chunk) {
    this.calibration = calibration;
    this.chunk = chunk;
    chunk
        .required("sensors")
        .children("sensor")
        .forEach(sensor -> sensors.put(sensor.attribute("id"), sensor));
  }

  static void read(Calibration calibration) {
    XmlElement root = XmlElement.read(calibration.file());
    if (root.children("chunk").size() > 1) {
      calibration.warn("Only the first chunk is read, since chunks do not share a world.");
    }
    new Metashape(calibration, root.name().equals("chunk") ? root : root.required("chunk"))
        .readCameras();
  }

  private void readCameras() {
    List<XmlElement> cameras = camerasIn(chunk.required("cameras")).toList();
    String component =
        cameras.stream()
            .filter(camera -> camera.child("transform") != null)
            .collect(
                Collectors.groupingBy(
                    camera -> camera.attribute("component_id"),
                    TreeMap::new,
                    Collectors.counting()))
            .entrySet()
            .stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse("");
    XmlElement placing = placing(component);
    for (XmlElement camera : cameras) {
      String name = camera.attribute(camera.attribute("label").isEmpty() ? "id" : "label");
      if (camera.child("transform") == null) {
        calibration.leaveOut(name, "are not aligned");
      } else if (camera.attribute("enabled").matches("false|0")) {
        calibration.leaveOut(name, "are disabled");
      } else if (!camera.attribute("component_id").equals(component)) {
        calibration.leaveOut(name, "are not aligned with the largest component");
      } else {
        calibration.add(camera(name, camera, placing));
      }
    }
  }

  private static Stream<XmlElement> camerasIn(XmlElement group) {
    return group.children().stream()
        .flatMap(child -> child.name().equals("camera") ? Stream.of(child) : camerasIn(child));
  }

  /** What takes the component into the world; older files have that of the chunk alone. */
  private @Nullable XmlElement placing(String component) {
    return chunk.children("components").stream()
        .flatMap(components -> components.children("component").stream())
        .filter(candidate -> candidate.attribute("id").equals(component))
        .flatMap(found -> found.children("transform").stream())
        .findFirst()
        .orElse(chunk.child("transform"));
  }

  private FoundCamera camera(String name, XmlElement camera, @Nullable XmlElement placing) {
    Value place = camera.value().ownedBy("camera " + Value.quote(name));
    XmlElement sensor = sensors.get(camera.attribute("sensor_id"));
    if (sensor == null) {
      throw place.error("its sensor is not listed. Export the cameras again.");
    }
    double[] transform = Numbers.inText(camera.required("transform").value(), 16);
    Mat3 toWorld = Numbers.matrix(transform, 0, 4);
    Vec3 centre = Numbers.column(transform, 3, 4);
    if (placing != null) {
      XmlElement scale = placing.child("scale");
      XmlElement rotation = placing.child("rotation");
      XmlElement translation = placing.child("translation");
      Mat3 turn =
          rotation == null
              ? Mat3.IDENTITY
              : Numbers.matrix(Numbers.inText(rotation.value(), 9), 0, 3);
      toWorld = turn.times(toWorld);
      centre =
          turn.times(centre)
              .times(scale == null ? 1 : scale.value().positiveNumber())
              .plus(
                  translation == null
                      ? Vec3.ZERO
                      : Numbers.vector(Numbers.inText(translation.value(), 3), 0));
    }
    Mat3 axes = toWorld.transposed();
    MetashapeSensor lens = new MetashapeSensor(sensor);
    if (lens.hasCorrections()) {
      calibration.warn(
          "The lenses' additional corrections are not read. Optimise the cameras without them.");
    }
    Optics optics = lens.optics();
    return new FoundCamera(
            name,
            place,
            lens.size(),
            size -> optics,
            Pose.ofAxes(axes.row0(), axes.row1(), axes.row2(), centre, place))
        .withColour(new Footage(name, null));
  }
}
