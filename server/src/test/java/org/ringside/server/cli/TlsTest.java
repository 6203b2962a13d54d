package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.ReaderException;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.server.testing.CommandResult;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.Tool;
import org.ringside.server.web.Identity;
import org.ringside.server.web.SelfSigned;

/** Certificates as {@code openssl} makes and sees them. */
@Timeout(120)
class TlsTest {
  @TempDir static Path folder;
  private static Path rig;

  @BeforeAll
  static void prepare() {
    ringside("simulate", "-o", folder, "--size", "64x48", "--cameras", 1, "--frames", 2)
        .succeeded();
    rig = folder.resolve("rig.yaml");
    openssl("req -x509 -subj /CN=a -nodes -newkey rsa:2048 -keyout a.key -out a.pem");
    openssl("ecparam -name prime256v1 -genkey -out b.key");
    openssl("req -x509 -subj /CN=b -key b.key -out b.pem");
    openssl("pkey -in a.key -aes128 -passout pass:word -out locked.key");
  }

  private static String openssl(String arguments) {
    return Tool.run(folder, "openssl " + arguments).succeeded().out();
  }

  private static String fingerprintOf(String certificateCommand) {
    return openssl(certificateCommand + " 2>/dev/null | openssl x509 -noout -fingerprint -sha256")
        .strip()
        .replaceAll(".*=", "");
  }

  private static String servedBy(RunningServer server) {
    return fingerprintOf("s_client -connect " + server.hostAndPort());
  }

  @Test
  void aRenewedCertificateIsServedButNotBeforeItsKeyHasCome() throws Exception {
    Path chain = Files.copy(folder.resolve("a.pem"), folder.resolve("live.pem"));
    Path key = Files.copy(folder.resolve("a.key"), folder.resolve("live.key"));
    try (RunningServer server = new RunningServer(rig, "--cert", chain, "--key", key)) {
      assertThat(servedBy(server)).isEqualTo(fingerprintOf("x509 -in a.pem"));

      String asNotepadSavesIt =
          "\uFEFF" + Files.readString(folder.resolve("b.pem")).replace("\n", "\r\n");
      Files.writeString(chain, asNotepadSavesIt);
      Thread.sleep(1200);
      assertThat(servedBy(server)).isEqualTo(fingerprintOf("x509 -in a.pem"));

      Files.copy(folder.resolve("b.key"), key, StandardCopyOption.REPLACE_EXISTING);
      String renewed = fingerprintOf("x509 -in b.pem");
      Eventually.holds("the new certificate is served", () -> servedBy(server).equals(renewed));

      String socket = server.socketUrl().replace("ws:", "wss:");
      assertThat(ringside("probe", socket).err()).contains("not trusted", "--insecure");
      ringside("probe", socket, "--insecure", "--seconds", 0.2).succeeded();
      Eventually.holds("the code is printed", () -> server.printed().contains("█"));
      assertThat(scan(server.printed()))
          .isEqualTo("https://" + server.hostAndPort() + "/watch/stage");
    }
  }

  private static String scan(String printed) throws ReaderException {
    List<String> lines = printed.lines().filter(line -> line.startsWith("█")).toList();
    int scale = 4;
    int width = scale * lines.get(0).length();
    int[] pixels = new int[width * 2 * scale * lines.size()];
    Arrays.setAll(
        pixels,
        at -> {
          int row = at / width / scale;
          char glyph = lines.get(row / 2).charAt(at % width / scale);
          return glyph == '█' || glyph == (row % 2 == 0 ? '▀' : '▄') ? -1 : 0;
        });
    return new QRCodeReader()
        .decode(
            new BinaryBitmap(
                new HybridBinarizer(new RGBLuminanceSource(width, pixels.length / width, pixels))))
        .getText();
  }

  @Test
  void aSelfSignedCertificateIsKeptForAsLongAsItCoversTheAddresses() throws IOException {
    Path file = folder.resolve("state/own.pem");
    Identity first = SelfSigned.keptIn(file, List.of("192.0.2.7", "localhost"));

    assertThat(first.fingerprint()).isEqualTo(fingerprintOf("x509 -in state/own.pem"));
    assertThat(openssl("x509 -in state/own.pem -noout -checkip 192.0.2.7")).contains("does match");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    assertThat(SelfSigned.keptIn(file, List.of("localhost")).fingerprint())
        .isEqualTo(first.fingerprint());
    assertThat(SelfSigned.keptIn(file, List.of("192.0.2.8")).fingerprint())
        .isNotEqualTo(first.fingerprint());
  }

  @ParameterizedTest
  @CsvSource({
    "a.pem, b.key, is not the key of",
    "a.key, a.key, holds no certificate",
    "a.pem, a.pem, holds no private key",
    "a.pem, locked.key, passphrase",
    "absent.pem, a.key, absent.pem"
  })
  void filesThatCannotServeAreRefusedByName(String chain, String key, String cause) {
    CommandResult result =
        ringside(
            "serve",
            rig,
            "--port",
            0,
            "--cert",
            folder.resolve(chain),
            "--key",
            folder.resolve(key));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(cause);
  }
}
