package org.ringside.server.rigfile;

import java.nio.file.Path;
import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.rig.Rig;

/** Rig files and camera files. Reading one opens none of its sources. */
public final class RigFile {
  static final int VERSION = 1;

  private RigFile() {}

  public static Rig read(Path file) {
    return RigReader.rig(YamlFile.read(file));
  }

  public static Camera readCamera(Path file) {
    return RigReader.camera(YamlFile.read(file));
  }

  /** Sources with an empty folder are taken to be relative to the new file. */
  public static void write(Rig rig, Path file) {
    write(RigWriter.lines(rig, folderOf(file)), file);
  }

  private static void write(List<String> lines, Path file) {
    TextFile.write(file, String.join("\n", lines) + "\n");
  }

  public static void writeCamera(Camera camera, Path file) {
    write(RigWriter.lines(camera), file);
  }

  static Path folderOf(Path file) {
    return file.toAbsolutePath().resolve("..").normalize();
  }
}
