package org.ringside.proto.recording;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.proto.FormatException;
import org.ringside.proto.StreamSink;
import org.ringside.proto.WireReader;

/** Reads a recording from its start. Whatever is wrong with it is an {@link InputException}. */
public final class RecordingReader implements AutoCloseable {
  private final Deque<Path> unread;
  private final long totalBytes;
  private long bytesRead;
  private Path file;
  private @Nullable DataInputStream segment;

  public RecordingReader(Path folder) {
    file = folder;
    if (!isRecording(folder)) {
      String cause = Files.exists(folder) ? " is not a recording" : " does not exist";
      throw new InputException(folder + cause + ". Give a folder that `ringside encode` wrote.");
    }
    try {
      unread = new ArrayDeque<>(Segments.in(folder));
      long bytes = 0;
      for (Path next : unread) {
        bytes += Files.size(next);
      }
      totalBytes = bytes;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  public static boolean isRecording(Path path) {
    try {
      return Files.isDirectory(path) && !Segments.in(path).isEmpty();
    } catch (IOException e) {
      return false;
    }
  }

  /** The files of the recording in a folder, in order; anything else there is left out. */
  public static List<Path> segmentsIn(Path folder) throws IOException {
    return Segments.in(folder);
  }

  public long totalBytes() {
    return totalBytes;
  }

  public long bytesRead() {
    return bytesRead;
  }

  /** Gives the sink the next catalog or group; false at the end. */
  public boolean readNext(StreamSink sink) {
    try {
      byte[] records = nextChunk();
      if (records != null) {
        WireReader.read(records, sink);
      }
      return records != null;
    } catch (EOFException e) {
      throw new InputException(file + " is cut short. Copy it again, or encode the rig again.", e);
    } catch (FormatException e) {
      throw new InputException(file + " cannot be played: " + e.getMessage() + ".", e);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private byte @Nullable [] nextChunk() throws IOException {
    DataInputStream in = segment;
    while (in == null || in.available() == 0) {
      close();
      if (unread.isEmpty()) {
        return null;
      }
      in = open(unread.remove());
    }
    int length = in.readInt();
    int checksum = in.readInt();
    if (length < 0 || length > Segments.MAX_CHUNK_BYTES) {
      throw damaged();
    }
    byte[] records = in.readNBytes(length);
    if (records.length < length) {
      throw new EOFException();
    }
    if (Segments.checksum(records) != checksum) {
      throw damaged();
    }
    bytesRead += 8L + length;
    return records;
  }

  private DataInputStream open(Path next) throws IOException {
    file = next;
    DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(next)));
    segment = in;
    if (!Arrays.equals(in.readNBytes(Segments.MAGIC.length), Segments.MAGIC)) {
      throw damaged();
    }
    int version = in.readUnsignedByte();
    if (version != Segments.FORMAT_VERSION) {
      throw new InputException(
          "%s has format version %d, and this Ringside reads version %d. Use a newer Ringside."
              .formatted(file, version, Segments.FORMAT_VERSION));
    }
    bytesRead += Segments.MAGIC.length + 1;
    return in;
  }

  private InputException damaged() {
    return new InputException(file + " is damaged. Copy it again, or encode the rig again.");
  }

  private InputException unreadable(IOException cause) {
    return new InputException(
        file + " cannot be read (" + cause + "). Check its permissions.", cause);
  }

  @Override
  public void close() {
    try {
      if (segment != null) {
        segment.close();
      }
      segment = null;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }
}
