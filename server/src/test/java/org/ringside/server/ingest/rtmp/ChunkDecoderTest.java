package org.ringside.server.ingest.rtmp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.ringside.server.ingest.rtmp.ChunkDecoder.Message;

class ChunkDecoderTest {
  private static final String HANDSHAKE = "03" + "00".repeat(2 * 1536);

  /** Each message as its type, time and length. */
  private static List<String> decode(String hex, int piece) {
    EmbeddedChannel channel = new EmbeddedChannel(new ChunkDecoder());
    try {
      byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));
      for (int at = 0; at < bytes.length; at += piece) {
        channel.writeInbound(Unpooled.wrappedBuffer(bytes, at, Math.min(piece, bytes.length - at)));
      }
      return channel.inboundMessages().stream()
          .map(Message.class::cast)
          .map(
              message ->
                  message.type() + " " + message.timeMs() + " " + message.body().readableBytes())
          .toList();
    } finally {
      channel.pipeline().removeFirst();
    }
  }

  /** Four short audio messages with ever shorter headers, and a video message of three chunks. */
  @Property(seed = "4", tries = 40)
  void interleavedChunksAreJoinedHoweverTheBytesAreCut(
      @ForAll @IntRange(min = 1, max = 300) int piece) {
    String audio = "aa".repeat(32);
    String video = "bb".repeat(128);
    assertThat(
            decode(
                HANDSHAKE
                    + "03 0003e8 000020 08 01000000"
                    + audio
                    + "04 0003e8 000133 09 01000000"
                    + video
                    + "83 000014"
                    + audio
                    + "c4"
                    + video
                    + "c3"
                    + audio
                    + "c4"
                    + "bb".repeat(51)
                    + "c3"
                    + audio,
                piece))
        .containsExactly("8 1000 32", "8 1020 32", "8 1040 32", "9 1000 307", "8 1060 32");
  }

  @Test
  void timesPastFourAndAHalfHoursAreRepeatedInEachChunk() {
    assertThat(
            decode(
                HANDSHAKE
                    + "02 000000 000004 01 00000000 00000002"
                    + "0005 ffffff 000003 09 01000000 01000000 bbbb"
                    + "c005 01000000 bb"
                    + "4005 000021 000001 09 bb",
                7))
        .containsExactly("9 16777216 3", "9 16777249 1");
  }

  @Test
  void aConnectionThatShowsNoKeyIsCutOffEarly() {
    assertThatThrownBy(() -> decode(ByteBufUtil.hexDump(new byte[] {'G', 'E', 'T'}), 9))
        .isInstanceOf(CorruptedFrameException.class);
    assertThatThrownBy(
            () ->
                decode(
                    HANDSHAKE
                        + "02 000000 000004 01 00000000 7fffffff"
                        + "04 000000 ffffff 09 01000000"
                        + "bb".repeat(70_000),
                    4000))
        .isInstanceOf(CorruptedFrameException.class);
  }
}
