package org.ringside.proto.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.CatalogJson;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.FormatException;
import org.ringside.proto.Stamp;
import org.ringside.proto.StreamSink;
import org.ringside.proto.WireReader;

/**
 * What chunks hold. A body that passes its checksum and is still malformed is a FormatException.
 */
final class ChunkBodies {
  private static final int MAX_CATALOG_BYTES = 16 << 20;

  private ChunkBodies() {}

  static byte[] of(Catalog catalog) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(body)) {
      out.write(CatalogJson.write(catalog).getBytes(UTF_8));
    }
    return body.toByteArray();
  }

  static Catalog catalog(byte[] body) {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(body))) {
      return CatalogJson.read(new String(in.readNBytes(MAX_CATALOG_BYTES), UTF_8));
    } catch (IOException e) {
      throw new FormatException("its catalog is not zlib data", e);
    }
  }

  static CodedInstant instant(byte[] body) {
    List<CodedInstant> instants = new ArrayList<>();
    WireReader.read(
        body,
        new StreamSink() {
          @Override
          public void announce(Catalog catalog) {
            throw new FormatException("an instant holds a catalog");
          }

          @Override
          public void publish(CodedInstant instant) {
            instants.add(instant);
          }
        });
    if (instants.size() != 1) {
      throw new FormatException("a chunk holds " + instants.size() + " instants in place of one");
    }
    return instants.get(0);
  }

  /** From the head alone; null for a chunk that holds no instant. */
  static @Nullable Stamp stampOf(Chunk chunk) {
    if (chunk.kind() != Chunk.INSTANT && chunk.kind() != Chunk.PLATES) {
      return null;
    }
    // The first record is the stamp: a type, a length of one byte, and the fields.
    ByteBuffer opening = chunk.opening();
    int length = opening.limit() < 2 ? 0 : Math.min(opening.limit(), 2 + (opening.get(1) & 127));
    byte[] record = new byte[length];
    opening.get(0, record);
    return instant(record).stamp();
  }
}
