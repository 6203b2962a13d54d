package org.ringside.server.evaluate;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Markup. Text can only get into it through {@link #of}, which escapes it. */
final class Html {
  private final String markup;

  private Html(String markup) {
    this.markup = markup;
  }

  /** Fills a format's places. Strings are escaped; numbers and other markup go in as they are. */
  static Html of(String template, Object... values) {
    Object[] safe =
        Arrays.stream(values)
            .map(
                value ->
                    value instanceof Html || value instanceof Number
                        ? value
                        : escaped(value.toString()))
            .toArray();
    return new Html(String.format(Locale.ROOT, template, safe));
  }

  static <T> Html each(List<T> items, Function<T, Html> markup) {
    return new Html(
        items.stream().map(markup).map(Html::toString).collect(Collectors.joining("\n")));
  }

  /** A file that lies beside this class. */
  static Html resource(String name) {
    try (InputStream file = Objects.requireNonNull(Html.class.getResourceAsStream(name), name)) {
      return new Html(new String(file.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + name + " from Ringside's jar", e);
    }
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  @Override
  public String toString() {
    return markup;
  }
}
