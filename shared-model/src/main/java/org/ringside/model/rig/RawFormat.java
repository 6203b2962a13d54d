package org.ringside.model.rig;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;

/**
 * What a file of raw frames, which has no header, holds.
 *
 * @param pixelFormat one of {@link #PIXEL_FORMATS}; null to tell it from the content
 */
public record RawFormat(Size size, @Nullable String pixelFormat, double fps) {
  public static final double DEFAULT_FPS = 30;

  /** By FFmpeg's names. Samples of more than 8 bits take two bytes, the lower first. */
  public static final List<String> PIXEL_FORMATS =
      List.of("yuv420p", "yuv422p", "yuv444p", "gray").stream()
          .flatMap(
              planes ->
                  List.of("", "9le", "10le", "12le", "14le", "16le").stream()
                      .map(bits -> planes + bits))
          .toList();

  private static final Pattern SIZE =
      Pattern.compile("(?<!\\d)([1-9]\\d{1,3})[x_×]([1-9]\\d{1,3})(?!\\d)");
  private static final Pattern CHROMA =
      Pattern.compile("(?<![\\dx])(400|420|422|444)(?![\\dx])|(gr[ae]y)");
  private static final Pattern BITS =
      Pattern.compile(
          "(?:(?<=4\\d\\dp|gr[ae]y)|(?<!\\d)(?=\\d+_?(?:b|bit|bits|bps)[_.]))(8|9|10|12|14|16)");

  public static boolean isRaw(String location) {
    return location.toLowerCase(Locale.ROOT).endsWith(".yuv");
  }

  /** The size in a name such as {@code v0_texture_1920x1080_yuv420p10le.yuv}. */
  public static @Nullable Size sizeInName(String location) {
    Matcher size = SIZE.matcher(fileName(location));
    while (size.find()) {
      Size found = new Size(Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2)));
      // Any two numbers may have an underscore between them.
      if (!size.group().contains("_") || (found.height() >= 480 && found.width() % 16 == 0)) {
        return found;
      }
    }
    return null;
  }

  /** The pixel format, if the name gives its planes and its bits. */
  public static @Nullable String pixelFormatInName(String location) {
    String name = fileName(location);
    Matcher chroma = CHROMA.matcher(name);
    Matcher bits = BITS.matcher(name);
    boolean hasBits = bits.find();
    if (!chroma.find() || !(hasBits || name.matches(".*(yuv4\\d\\dp|gr[ae]y)[_.].*"))) {
      return null;
    }
    return pixelFormat(chroma.group(), hasBits ? Integer.parseInt(bits.group()) : 8);
  }

  /** From MPEG's words, such as YUV420 and 10; null if there is no such format. */
  public static @Nullable String pixelFormat(String chroma, int bits) {
    String digits = chroma.replaceAll("\\D", "");
    String planes = digits.isEmpty() || digits.equals("400") ? "gray" : "yuv" + digits + "p";
    String name = bits == 8 ? planes : planes + bits + "le";
    return PIXEL_FORMATS.contains(name) ? name : null;
  }

  private static String fileName(String location) {
    return location.substring(location.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
  }
}
