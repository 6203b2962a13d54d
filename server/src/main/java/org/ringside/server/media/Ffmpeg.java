package org.ringside.server.media;

import java.nio.charset.StandardCharsets;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swresample;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.javacpp.Loader;

/** The FFmpeg libraries. Never avdevice: it needs system libraries that a server lacks. */
public final class Ffmpeg {
  private static final Logger LOG = Logger.getLogger(Ffmpeg.class.getName());
  private static boolean loaded;

  private Ffmpeg() {}

  /** Loads the native libraries, once. Their own log stays off, since it prints passwords. */
  public static synchronized void load() {
    if (loaded) {
      return;
    }
    Loader.load(avformat.class);
    Loader.load(swscale.class);
    Loader.load(swresample.class);
    avutil.av_log_set_level(avutil.AV_LOG_QUIET);
    avformat.avformat_network_init();
    LOG.log(Level.FINE, "FFmpeg {0}", avutil.av_version_info().getString());
    loaded = true;
  }

  /** FFmpeg's words for one of its error codes. */
  static String describe(int errorCode) {
    byte[] text = new byte[256];
    avutil.av_strerror(errorCode, text, text.length);
    String padded = new String(text, StandardCharsets.UTF_8);
    return padded.substring(0, padded.indexOf('\0'));
  }

  /** For calls that fail only through a bug or for want of memory. */
  public static int check(int result, String action) {
    if (result < 0) {
      throw new IllegalStateException("FFmpeg could not " + action + ": " + describe(result));
    }
    return result;
  }
}
