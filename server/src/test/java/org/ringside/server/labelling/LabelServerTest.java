package org.ringside.server.labelling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Progress;
import org.ringside.server.labelling.page.LabelServer;
import org.ringside.server.labelling.page.Saving;
import org.ringside.server.media.PictureFiles;

class LabelServerTest {
  private static final String OWN = "Host: localhost:1\r\nContent-Type: application/json";
  private static final String ADD = "{\"type\": \"add\"}";

  @TempDir Path folder;

  /** By hand, since Java's client will not send another Host. Gives the status line. */
  private static String post(LabelServer server, String headers, int length, String body)
      throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
      socket.setSoTimeout(60_000);
      String request =
          "POST /api/edit HTTP/1.1\r\n%s\r\nContent-Length: %d\r\n\r\n%s"
              .formatted(headers, length, body);
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9);
    }
  }

  private static String post(LabelServer server, String headers, String body) throws IOException {
    return post(server, headers, body.length(), body);
  }

  @Test
  void onlyItsOwnPageChangesTheProjectAndOnlyByEditsThatMakeSense() throws IOException {
    PictureFiles.writePng(new Picture(new Size(32, 32)), folder.resolve("still.png"));
    Path project = folder.resolve("labels.json");
    var plan =
        new Saving.Plan(
            folder.resolve("a.mp4"),
            folder.resolve("b.mp4"),
            false,
            new CueWriter.Settings(1, 21, 2, ""),
            (file, report) -> {});
    try (Footage footage = new Footage(folder.resolve("still.png"), null, Progress.SILENT);
        LabelServer server = new LabelServer("127.0.0.1", 0, footage, project, plan)) {
      assertThat(post(server, OWN.replace("localhost", "other.example"), ADD)).isEqualTo("403");
      assertThat(post(server, OWN + "\r\nOrigin: http://localhost:2", ADD)).isEqualTo("403");
      assertThat(post(server, OWN.replace("application/json", "text/plain"), ADD)).isEqualTo("403");
      assertThat(post(server, OWN, 1 << 20, "")).isEqualTo("413");
      assertThat(post(server, OWN, "{")).isEqualTo("400");
      String stroke =
          "{\"type\": \"stroke\", \"frame\": 0, \"onObject\": true, \"radius\": 3, \"points\": [[%d, 5]]}";
      assertThat(post(server, OWN, stroke.formatted(32))).isEqualTo("400");
      assertThat(project).doesNotExist();
      assertThat(post(server, OWN + "\r\nOrigin: http://localhost:1", stroke.formatted(31)))
          .isEqualTo("200");
      assertThat(project).content().contains("[[31,5]]");
    }
  }
}
