package org.ringside.server.senders;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ringside.model.geometry.Size;

/** Rig files as a user writes them: cam0, cam1 and so on, in a row. */
public final class RigText {
  private RigText() {}

  /** Each source is a URL or a file, and any further keys, joined by " | ". */
  public static Path write(Path file, String head, Size size, List<String> sources)
      throws IOException {
    StringBuilder text = new StringBuilder(head + "\ncameras:\n");
    for (int index = 0; index < sources.size(); index++) {
      text.append(
          """
            - name: cam%d
              source: %s
              size: [%d, %d]
              focal: [%3$d, %3$d]
              principal: [%s, %s]
              rotation: [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
              position: [%s, 0, 0]
          """
              .formatted(
                  index,
                  sources.get(index).replace(" | ", "\n    "),
                  size.width(),
                  size.height(),
                  (size.width() - 1) / 2.0,
                  (size.height() - 1) / 2.0,
                  index / 10.0));
    }
    return Files.writeString(file, text);
  }

  /** A camera of {@link Sender#rtsp}. */
  public static String rtsp(int port, String path) {
    return "rtsp://127.0.0.1:%d%s | user: %s | password: '%s'"
        .formatted(port, path, Sender.RTSP_USER, Sender.RTSP_PASSWORD.replace("'", "''"));
  }
}
