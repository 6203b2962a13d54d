package org.ringside.server.web.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Who may see the operator's page, camera details and metrics. */
public final class Operator {
  /** Whoever reaches the server directly, for a server that only its own machine can reach. */
  public static final Operator ANYONE_LOCAL = new Operator(null, true);

  public static final Operator NOBODY = new Operator(null, false);

  private static final int LEAST_LENGTH = 12;

  private final @Nullable String password;
  private final boolean openLocally;

  private Operator(@Nullable String password, boolean openLocally) {
    this.password = password;
    this.openLocally = openLocally;
  }

  public static Operator withPasswordIn(Path file) {
    return new Operator(
        SecretFile.read(file, "operator's password", LEAST_LENGTH, "Choose a longer one."), false);
  }

  /** With the password in {@code file}, which is made at random if there is none. */
  public static Operator keptIn(Path file) throws IOException {
    if (!Files.exists(file)) {
      SecretFile.create(file);
    }
    return withPasswordIn(file);
  }

  /**
   * {@code authorization} is that header: the password as a bearer token, or under any user name.
   */
  public void check(@Nullable String authorization, boolean viaProxy) throws Refusal {
    if (password == null) {
      if (!openLocally || viaProxy) {
        throw new Refusal(
            403,
            "This is for the operator. To open it, start the server with --operator-password-file.");
      }
    } else if (authorization == null
        || !MessageDigest.isEqual(comparable(offered(authorization)), comparable(password))) {
      throw new Refusal(401, "This is for the operator, and needs the operator's password.");
    }
  }

  /** An editor and a keyboard may spell the same accent or space differently. */
  private static byte[] comparable(String password) {
    return Normalizer.normalize(password, Normalizer.Form.NFKC).getBytes(UTF_8);
  }

  private static String offered(String authorization) {
    String[] words = authorization.strip().split(" +", 2);
    if (words.length < 2 || !words[0].equalsIgnoreCase("Basic")) {
      return words.length == 2 && words[0].equalsIgnoreCase("Bearer") ? words[1] : "";
    }
    try {
      String login = new String(Base64.getDecoder().decode(words[1]), UTF_8);
      return login.substring(login.indexOf(':') + 1);
    } catch (IllegalArgumentException notBase64) {
      return "";
    }
  }
}
