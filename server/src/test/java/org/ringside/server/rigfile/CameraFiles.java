package org.ringside.server.rigfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import org.ringside.model.geometry.Camera;
import org.ringside.server.media.OutputFile;

/** Camera files as a user would cut them from a rig file. */
public final class CameraFiles {
  private CameraFiles() {}

  public static void write(Camera camera, Path file) {
    OutputFile.write(file, (String.join("\n", RigWriter.lines(camera)) + "\n").getBytes(UTF_8));
  }
}
