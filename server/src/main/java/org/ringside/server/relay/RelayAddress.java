package org.ringside.server.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nats.client.AuthHandler;
import io.nats.client.Nats;
import io.nats.client.Options;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.textfile.TextFile;

/** Where a relay is, and how to log in. It prints without its secrets. */
public final class RelayAddress {
  private static final Pattern URL =
      Pattern.compile(
          "(?is)(?:(nats|tls)://)?(?:(.*)@)?([\\w.-]+|\\[[0-9a-f:.]+])(?::(\\d{1,5}))?/?");
  private static final int USUAL_PORT = 4222;
  private static final int HIGHEST_PORT = 65535;

  private final List<String> servers = new ArrayList<>();
  private final @Nullable AuthHandler credentials;
  private final @Nullable SSLContext tls;
  private String login = "";

  /** {@code urls} are one or more servers of one cluster, with commas between them. */
  public RelayAddress(String urls, @Nullable Path credentialsFile, RelayTls tlsFiles) {
    boolean secure = tlsFiles.isGiven();
    for (String url : urls.strip().split("\\s*,\\s*(?=(?i:nats|tls)://)", -1)) {
      Matcher parts = URL.matcher(url);
      int port =
          !parts.matches()
              ? -1
              : parts.group(4) == null ? USUAL_PORT : Integer.parseInt(parts.group(4));
      if (port < 1 || port > HIGHEST_PORT || String.valueOf(parts.group(2)).contains("://")) {
        throw new InputException(
            "--relay is not a NATS address. Give one like nats://127.0.0.1:4222 or tls://user:password@relay.example.org.");
      }
      secure |= "tls".equalsIgnoreCase(parts.group(1));
      login = Objects.requireNonNullElse(parts.group(2), login);
      servers.add(parts.group(3) + ":" + port);
    }
    tls = secure ? tlsFiles.context() : null;
    credentials = credentialsFile == null ? null : credentialsIn(credentialsFile);
  }

  private static AuthHandler credentialsIn(Path file) {
    String text = TextFile.read(file, 1);
    Matcher seed = Pattern.compile("(?m)^\\s*(SU[A-Z2-7]{56})\\s*$").matcher(text);
    Matcher token = Pattern.compile("(?m)^\\s*(eyJ[\\w.-]+)\\s*$").matcher(text);
    if (!seed.find()) {
      throw new InputException(
          file
              + " holds no NATS user's seed. Give --relay-credentials a .creds file, or one with a seed that starts with SU.");
    }
    return Nats.staticCredentials(
        token.find() ? token.group(1).toCharArray() : null, seed.group(1).toCharArray());
  }

  Options.Builder options() {
    Options.Builder options =
        new Options.Builder()
            .servers(servers.stream().map(server -> "nats://" + server).toArray(String[]::new))
            // The certificate is checked against the name.
            .noResolveHostnames()
            .sslContext(tls)
            .authHandler(credentials);
    String[] parts = login.split(":", 2);
    if (parts.length == 2) {
      options.userInfo(unescaped(parts[0]), unescaped(parts[1]));
    } else if (!login.isEmpty()) {
      options.token(unescaped(login));
    }
    return options;
  }

  /** A percent sign that escapes nothing is taken as typed. */
  private static char[] unescaped(String text) {
    String strict = text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B");
    return URLDecoder.decode(strict, UTF_8).toCharArray();
  }

  @Override
  public String toString() {
    return String.join(", ", servers);
  }
}
