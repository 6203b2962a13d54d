package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_BE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_BITSTREAM;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_FLOAT;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_PAL;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import org.bytedeco.ffmpeg.avutil.AVComponentDescriptor;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.javacpp.IntPointer;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.DepthSource.Measure;

/**
 * Reads depth from a frame's first component: grey, luma or red. Values are taken as stored, and
 * resizing takes the nearest one, since a blend across an edge is the depth of nothing.
 */
public final class DepthConverter implements FrameConverter<DepthMap> {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);

  /** Renderers mark the empty background with 1e10, or with the largest half float. */
  private static final float NOTHING_THERE = 1e9f;

  private static final int LARGEST_HALF = 0x7BFF;

  private final DepthSource meaning;
  private final @Nullable Camera camera;
  private final Map<Size, DepthMeasure> measures = new HashMap<>();
  private byte[] samples = new byte[0];
  private int[] columnOffsets = new int[0];
  private float[] inverseDepthOfValue = new float[0];
  private int tableFormat = -1;

  public DepthConverter(DepthSource meaning, @Nullable Camera camera) {
    if (camera == null && meaning.measure() != Measure.Z) {
      throw new IllegalArgumentException(meaning.measure() + " needs the camera");
    }
    this.meaning = meaning;
    this.camera = camera;
  }

  @Override
  public void convert(Frame frame, Turn turn, DepthMap target) {
    AVPixFmtDescriptor format = av_pix_fmt_desc_get(frame.pixels().format());
    AVComponentDescriptor component = format.comp(0);
    int bits = component.depth() + component.shift();
    boolean floats = (format.flags() & AV_PIX_FMT_FLAG_FLOAT) != 0 && bits != Short.SIZE;
    if ((format.flags() & AV_PIX_FMT_FLAG_BITSTREAM) != 0
        || (floats ? bits != 32 : component.depth() < 8 || bits > 16)) {
      throw new MediaException(
          "its pixel format, " + format.name().getString() + ", cannot hold depth");
    }
    Size stored = frame.size();
    int step = component.step();
    if (samples.length != stored.area() * step) {
      samples = new byte[stored.area() * step];
    }
    NativePictures.readPlane(
        frame.pixels(), component.plane(), stored.width() * step, stored.height(), samples);
    if (!floats) {
      prepareTable(frame, format);
    }

    Size from = turn.of(stored);
    Size to = target.size();
    if (columnOffsets.length != to.width()) {
      columnOffsets = new int[to.width()];
    }
    for (int x = 0; x < to.width(); x++) {
      columnOffsets[x] = step * turn.columnOffset(nearest(x, to.width(), from.width()), stored);
    }
    boolean bigEndian = (format.flags() & AV_PIX_FMT_FLAG_BE) != 0;
    int offset = component.offset();
    boolean inOrder = turn == Turn.NONE && to.width() == from.width();
    for (int y = 0; y < to.height(); y++) {
      int row = offset + step * turn.rowOffset(nearest(y, to.height(), from.height()), stored);
      if (floats) {
        readFloats(row, bigEndian, target.inverseDepth(), y * to.width());
      } else if (inOrder && step == 1) {
        readPackedBytes(row, target.inverseDepth(), y * to.width());
      } else if (inOrder && step == 2 && bits > 8 && !bigEndian) {
        readPackedWords(row, target.inverseDepth(), y * to.width());
      } else if (bits > 8) {
        readWords(row, bigEndian, target.inverseDepth(), y * to.width());
      } else {
        readBytes(row, target.inverseDepth(), y * to.width());
      }
    }
    boolean asStored =
        meaning.measure() == Measure.Z
            || camera == null
            || meaning.measure() == Measure.usualFor(camera);
    if (camera != null && !asStored) {
      measures
          .computeIfAbsent(to, size -> new DepthMeasure(meaning.measure(), camera, size))
          .toInverseDepth(target.inverseDepth());
    }
  }

  static int nearest(int index, int count, int sourceCount) {
    return (int) ((2L * index + 1) * sourceCount / (2L * count));
  }

  private void prepareTable(Frame frame, AVPixFmtDescriptor format) {
    boolean paletted = (format.flags() & AV_PIX_FMT_FLAG_PAL) != 0;
    if (tableFormat == frame.pixels().format() && !paletted) {
      return;
    }
    tableFormat = frame.pixels().format();
    boolean halves = (format.flags() & AV_PIX_FMT_FLAG_FLOAT) != 0;
    int shift = format.comp(0).shift();
    int maxValue = (1 << format.comp(0).depth()) - 1;
    IntPointer palette = paletted ? new IntPointer(frame.pixels().data(1)) : null;
    inverseDepthOfValue = new float[maxValue << shift > 255 ? 1 << 16 : 1 << 8];
    for (int stored = 0; stored < inverseDepthOfValue.length; stored++) {
      int value =
          palette == null ? (stored >> shift) & maxValue : (palette.get(stored) >> 16) & 255;
      inverseDepthOfValue[stored] =
          halves ? inverseOf(half(stored)) : (float) meaning.inverseDepth(value, maxValue);
    }
  }

  private static float half(int bits) {
    int magnitude = bits & 0x7FFF;
    float value = Float.intBitsToFloat((bits & 0x8000) << 16 | magnitude << 13) * 0x1p112f;
    return magnitude >= LARGEST_HALF ? Float.NaN : value;
  }

  private float inverseOf(float value) {
    float inverse = value < NOTHING_THERE ? (float) meaning.inverseDepth(value, 1) : 0;
    return (inverse > 0 || meaning.measure() == Measure.WORLD_Z) && Float.isFinite(inverse)
        ? inverse
        : 0;
  }

  /** Nearly all depth comes like this, and goes twice as fast without the columns' offsets. */
  private void readPackedBytes(int row, float[] target, int start) {
    float[] table = inverseDepthOfValue;
    for (int x = 0; x < columnOffsets.length; x++) {
      target[start + x] = table[samples[row + x] & 255];
    }
  }

  private void readPackedWords(int row, float[] target, int start) {
    float[] table = inverseDepthOfValue;
    for (int x = 0; x < columnOffsets.length; x++) {
      target[start + x] = table[(char) WORDS.get(samples, row + 2 * x)];
    }
  }

  private void readBytes(int row, float[] target, int start) {
    for (int x = 0; x < columnOffsets.length; x++) {
      target[start + x] = inverseDepthOfValue[samples[row + columnOffsets[x]] & 255];
    }
  }

  private void readWords(int row, boolean bigEndian, float[] target, int start) {
    float[] table = inverseDepthOfValue;
    for (int x = 0; x < columnOffsets.length; x++) {
      char word = (char) WORDS.get(samples, row + columnOffsets[x]);
      target[start + x] = table[bigEndian ? Character.reverseBytes(word) : word];
    }
  }

  private void readFloats(int row, boolean bigEndian, float[] target, int start) {
    ByteBuffer floats =
        ByteBuffer.wrap(samples).order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (int x = 0; x < columnOffsets.length; x++) {
      target[start + x] = inverseOf(floats.getFloat(row + columnOffsets[x]));
    }
  }
}
