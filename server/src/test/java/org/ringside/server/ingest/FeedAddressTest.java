package org.ringside.server.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URLDecoder;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.model.rig.Connection;
import org.ringside.model.rig.Source;
import org.ringside.server.ingest.rtmp.RtmpAddress;
import org.ringside.server.media.MediaException;

/** Nothing here is opened. */
class FeedAddressTest {
  private static final Map<String, String> ENVIRONMENT =
      Map.of("PW", "a/b$1 +%41&long", "HOST", "camera");

  private static FeedAddress of(String url, String password, String secret, boolean push) {
    Connection keys =
        new Connection(
            password == null ? null : "admin",
            password,
            secret,
            push,
            Connection.Transport.AUTO,
            Connection.Clock.AUTO);
    return FeedAddress.of(new Source(url, "", keys, null, 0), ENVIRONMENT::get);
  }

  @Property(seed = "2", tries = 200)
  void anyPasswordSurvivesEscaping(
      @ForAll
          @Chars({'a', '4', '@', ':', '/', '?', '#', '%', '+', ' ', 'é', '\t', '$'})
          @StringLength(max = 9)
          String password) {
    String login =
        of("rtsp://camera/main", password, null, false)
            .input()
            .url()
            .replaceFirst("^rtsp://(.*)@camera/main$", "$1");
    assertThat(login).doesNotContainPattern("[/?#@ ]");
    assertThat(URLDecoder.decode(login, UTF_8)).isEqualTo("admin:" + password);
  }

  @ParameterizedTest
  @CsvSource({
    "RTSP://admin:p#s/s@w?rd@camera:554/main?a=1, rtsp://admin:p%23s%2Fs%40w%3Frd@camera:554/main?a=1",
    "rtsp://admin:p%40ss@[::1]/main, rtsp://admin:p%40ss@[::1]/main",
    "rtsp://admin:${PW}@${HOST}/main, rtsp://admin:a%2Fb$1%20%2B%2541&long@camera/main",
    "http://camera:80/video@2x?mail=a@b, http://camera:80/video@2x?mail=a@b",
    "http://admin:pw@camera/video@2x, http://admin:pw@camera/video@2x",
    "udp://@:5000, udp://:5000",
  })
  void aLoginInTheUrlMayBeTypedAsItIs(String typed, String opened) {
    assertThat(of(typed, null, null, false).input().url()).isEqualTo(opened);
  }

  @Test
  void secretsComeFromTheEnvironment() {
    assertThat(of("srt://camera:9000?passphrase=${PW}&latency=200000", null, null, false).input())
        .matches(input -> input.url().equals("srt://camera:9000?latency=200000"))
        .matches(input -> input.options().get("passphrase").equals(ENVIRONMENT.get("PW")));
    assertThat(of("rtmp://0.0.0.0/live/", null, "${PW}", true).rtmpPush())
        .isEqualTo(new RtmpAddress("0.0.0.0", 1935, "live", ENVIRONMENT.get("PW")));
  }

  @ParameterizedTest
  @CsvSource({
    "srt://127.0.0.1:9000, , true, needs a \"secret\"",
    "rtmp://127.0.0.1/live, , true, needs a \"secret\"",
    "srt://127.0.0.1:9000, s3cret, true, 10 to 79",
    "rtsp://camera/main, s3cret, false, only srt and rtmp",
    "udp://127.0.0.1:9000, , true, only srt and rtmp",
    "rtmp://127.0.0.1:99999/live, s3cret, true, form",
    "rtmp://127.0.0.1/live, ${UNSET}, true, UNSET is not set",
  })
  void whatCannotWorkIsRefusedWithItsCause(String url, String secret, boolean push, String cause) {
    assertThatThrownBy(() -> of(url, null, secret, push))
        .isInstanceOf(MediaException.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("s3cret");
  }
}
