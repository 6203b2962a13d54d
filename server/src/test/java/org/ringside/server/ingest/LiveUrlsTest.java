package org.ringside.server.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class LiveUrlsTest {
  @Test
  void aShownUrlKeepsItsProtocolHostAndPort() {
    assertThat(LiveUrls.withoutSecrets("udp://127.0.0.1:5000")).isEqualTo("udp://127.0.0.1:5000");
    assertThat(LiveUrls.withoutSecrets("rtsp://admin:p@ss@[::1]:554/main"))
        .isEqualTo("rtsp://[::1]:554/…");
  }

  @Property(seed = "11", tries = 300)
  void noPartOfASecretIsEverShown(
      @ForAll @Chars({'Q', '@', ':', '/', '?', '#', '&', '%'}) @StringLength(max = 8)
          String secret) {
    assertThat(LiveUrls.withoutSecrets("rtsp://admin:" + secret + "@camera:554/main"))
        .doesNotContain("Q");
    assertThat(LiveUrls.withoutSecrets("srt://camera:9000?passphrase=" + secret))
        .doesNotContain("Q");
    assertThat(LiveUrls.withoutSecrets("rtmp://camera/live/" + secret)).doesNotContain("Q");
  }
}
