package org.ringside.server.web.access;

import io.netty.util.NetUtil;
import java.net.IDN;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringside.model.InputException;

/**
 * The address of a site, as browsers spell it.
 *
 * @param host in lower case; an IPv6 address has its brackets
 * @param port −1 for the scheme's own
 * @param path empty, or with a slash before it and none after
 */
public record WebAddress(String scheme, String host, int port, String path) {
  private static final Pattern URL =
      Pattern.compile(
          "(?i)(https?)://([^\\s/:@?#\\[\\]]+|\\[[0-9a-f:.]+])(?::(\\d{1,5}))?(/[\\w.~/-]*)?");
  private static final int HIGHEST_PORT = 65535;

  public static Optional<WebAddress> parse(String url) {
    Matcher parts = URL.matcher(url.strip());
    if (!parts.matches()) {
      return Optional.empty();
    }
    String scheme = parts.group(1).toLowerCase(Locale.ROOT);
    int port = parts.group(3) == null ? -1 : Integer.parseInt(parts.group(3));
    boolean isUsual = port == (scheme.equals("https") ? 443 : 80);
    String path =
        Objects.requireNonNullElse(parts.group(4), "").replaceAll("/+", "/").replaceFirst("/$", "");
    try {
      String host = IDN.toASCII(parts.group(2)).toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
      return port > HIGHEST_PORT
          ? Optional.empty()
          : Optional.of(new WebAddress(scheme, host, isUsual ? -1 : port, path));
    } catch (IllegalArgumentException notAName) {
      return Optional.empty();
    }
  }

  /** The value of a command-line option. */
  public static WebAddress of(String option, String url, String example) {
    return parse(url)
        .orElseThrow(
            () ->
                new InputException(
                    "%s \"%s\" is not a web address. Give one like %s."
                        .formatted(option, url, example)));
  }

  public String origin() {
    return scheme + "://" + host + (port < 0 ? "" : ":" + port);
  }

  boolean isNumeric() {
    return NetUtil.isValidIpV4Address(host) || NetUtil.isValidIpV6Address(host);
  }

  boolean isLoopback() {
    return host.equals("localhost")
        || host.endsWith(".localhost")
        || host.equals("[::1]")
        || (isNumeric() && host.startsWith("127."));
  }

  @Override
  public String toString() {
    return origin() + path;
  }
}
