package org.ringside.server.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_EXR;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_make_writable;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;

/**
 * Points FFmpeg's EXR decoder at a depth channel. It decodes only RGB or a grey channel named Y,
 * and takes Z for blue, so the channels are renamed in the packet before it sees them.
 */
final class ExrDepth {
  private static final String CHANNEL_LIST = "channels\0chlist\0";
  private static final int MAX_HEADER_BYTES = 1 << 16;
  private static final int BYTES_AFTER_A_NAME = 17;

  private ExrDepth() {}

  /** Leaves other formats alone, and EXR files that have only RGB. */
  static void select(AVPacket packet, AVCodecContext codec) {
    if (codec.codec_id() != AV_CODEC_ID_EXR || av_packet_make_writable(packet) < 0) {
      return;
    }
    byte[] header = new byte[Math.min(packet.size(), MAX_HEADER_BYTES)];
    packet.data().get(header);
    Map<String, Integer> lastLetters = channels(new String(header, ISO_8859_1));
    String depth =
        Stream.of(".*depth.*", "z", ".*dist.*", lastLetters.size() == 1 ? ".*" : "")
            .flatMap(
                pattern ->
                    lastLetters.keySet().stream()
                        .filter(name -> name.toLowerCase(Locale.ROOT).matches(pattern)))
            .findFirst()
            .orElse(null);
    if (depth != null) {
      lastLetters.forEach(
          (name, at) -> packet.data().put(at, (byte) (name.equals(depth) ? 'Y' : '_')));
      av_opt_set(codec.priv_data(), "layer", depth.substring(0, depth.length() - 1), 0);
    }
  }

  /** Where each channel's name has its last letter. */
  private static Map<String, Integer> channels(String header) {
    Map<String, Integer> lastLetters = new LinkedHashMap<>();
    int list = header.indexOf(CHANNEL_LIST);
    int start = list + CHANNEL_LIST.length() + Integer.BYTES;
    for (int end = header.indexOf(0, start);
        list >= 0 && end > start;
        end = header.indexOf(0, start)) {
      lastLetters.put(header.substring(start, end), end - 1);
      start = end + BYTES_AFTER_A_NAME;
    }
    return lastLetters;
  }
}
