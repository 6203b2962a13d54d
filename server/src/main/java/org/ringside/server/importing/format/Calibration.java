package org.ringside.server.importing.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.server.rigfile.RigFile;

/** What one calibration file holds. Its format's reader fills it in. */
public final class Calibration {
  private final Path file;
  private final Format format;
  private final List<FoundCamera> cameras = new ArrayList<>();
  private final Map<String, List<String>> leftOutByReason = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Size usualSize;
  private @Nullable Double fps;
  private @Nullable DepthRange depthRange;

  Calibration(Path file, Format format) {
    this.file = file;
    this.format = format;
  }

  void add(FoundCamera camera) {
    if (cameras.size() == RigFile.MAX_CAMERAS) {
      throw new InputException(
          "%s has more than %d cameras, the most that a rig file takes. Keep one picture of each."
              .formatted(file, RigFile.MAX_CAMERAS));
    }
    cameras.add(camera);
  }

  /** The reason completes "cameras that". */
  void leaveOut(String name, String reason) {
    leftOutByReason.computeIfAbsent(reason, unused -> new ArrayList<>()).add(name);
  }

  void warn(String warning) {
    if (!warnings.contains(warning)) {
      warnings.add(warning);
    }
  }

  void setUsualSize(Size size) {
    usualSize = size;
  }

  void setFps(double newFps) {
    fps = newFps;
  }

  void setDepthRange(DepthRange range) {
    depthRange = range;
  }

  public Path file() {
    return file;
  }

  public Format format() {
    return format;
  }

  /** In the file's order. */
  public List<FoundCamera> cameras() {
    return cameras;
  }

  public Map<String, List<String>> leftOutByReason() {
    return leftOutByReason;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** The size of the format's own data sets, where a file gives none. */
  public @Nullable Size usualSize() {
    return usualSize;
  }

  public @Nullable Double fps() {
    return fps;
  }

  public @Nullable DepthRange depthRange() {
    return depthRange;
  }
}
