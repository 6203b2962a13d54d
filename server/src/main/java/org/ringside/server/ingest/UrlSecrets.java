package org.ringside.server.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringside.model.rig.Connection;
import org.ringside.server.media.MediaException;

/** Gathers a URL's secrets from the URL, the keys beside it and the environment. */
final class UrlSecrets {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");
  private static final String HOST = "(?:[\\w.${}-]*|\\[[\\w:.%]*])(?::[\\d]+|:\\$\\{\\w+})?";

  /** An @ belongs to the path only if a host stands before the path. */
  private static final Pattern WITHOUT_LOGIN = Pattern.compile("(?s)" + HOST + "([/?].*)?");

  private static final Pattern WITH_LOGIN =
      Pattern.compile("(?s)(.*?)@(" + HOST + "(?:/.*|\\?[^@]*)?)");
  private static final Pattern PASSPHRASE =
      Pattern.compile("(?<=[?&])passphrase=(\\$\\{\\w+})(&|$)");

  private final Function<String, @Nullable String> environment;
  private final String scheme;
  private final String address;
  private final @Nullable String user;
  private final @Nullable String password;
  private final @Nullable String secret;

  UrlSecrets(String url, Connection keys, Function<String, @Nullable String> environment) {
    this.environment = environment;
    scheme = LiveUrls.scheme(url);
    String rest = url.substring(url.indexOf("://") + 3);
    Matcher login = WITH_LOGIN.matcher(rest);
    // "user:1234/x@host" reads both ways. FFmpeg's own "udp://@:5000" has an empty login.
    boolean hasLogin = login.matches() && !WITHOUT_LOGIN.matcher(rest).matches();
    String[] typed = hasLogin ? login.group(1).split(":", 2) : new String[] {""};
    rest = hasLogin ? login.group(2) : rest;
    user =
        keys.user() != null
            ? escaped(whole(keys.user()))
            : typed[0].isEmpty() ? null : inUrl(typed[0]);
    password =
        keys.password() != null
            ? escaped(whole(keys.password()))
            : typed.length < 2 ? null : inUrl(typed[1]);
    Matcher passphrase = PASSPHRASE.matcher(rest);
    String typedSecret =
        keys.secret() == null && passphrase.find() ? passphrase.group(1) : keys.secret();
    secret = typedSecret == null ? null : whole(typedSecret);
    address = expanded(passphrase.replaceFirst(""));
  }

  /** With its login, as FFmpeg takes it. */
  String url() {
    if (user == null && password != null) {
      throw new MediaException("it has a password but no user");
    }
    return scheme
        + "://"
        + (user == null ? "" : user + ":" + (password == null ? "" : password) + "@")
        + address;
  }

  /** All after the login. */
  String address() {
    return address;
  }

  @Nullable String secret() {
    return secret;
  }

  private String whole(String text) {
    return VARIABLE.matcher(text).matches() ? expanded(text) : text;
  }

  /** What is typed in a URL may be escaped already, so its percent signs stay. */
  private String inUrl(String typed) {
    return VARIABLE.matcher(typed).matches()
        ? escaped(whole(typed))
        : escaped(typed).replace("%25", "%");
  }

  /** Only what must be, since FFmpeg keeps 127 characters of an RTSP login. */
  private String escaped(String text) {
    if (scheme.startsWith("rtmp")) {
      if (text.matches("(?s).*[/?#].*")) {
        throw new MediaException("an RTMP login cannot hold / ? or #");
      }
      return text;
    }
    StringBuilder escaped = new StringBuilder();
    for (byte code : text.getBytes(UTF_8)) {
      boolean plain = code > ' ' && "/?#@%+".indexOf(code) < 0;
      escaped.append(plain ? String.valueOf((char) code) : "%%%02X".formatted(code));
    }
    return escaped.toString();
  }

  private String expanded(String text) {
    return VARIABLE
        .matcher(text)
        .replaceAll(
            variable -> {
              String value = environment.apply(variable.group(1));
              if (value == null || value.isEmpty()) {
                throw new MediaException(
                    "the environment variable " + variable.group(1) + " is not set");
              }
              return Matcher.quoteReplacement(value);
            });
  }
}
