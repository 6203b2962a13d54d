package org.ringside.server.depth.pixels;

import java.util.Arrays;
import org.ringside.model.geometry.Size;

/** Some of a picture's pixels, a bit for each. */
public final class Region {
  /** Takes the pixels {@code from <= x < to} of row y. */
  public interface Span {
    void accept(int y, int from, int to);
  }

  private Size size;

  /** Each row has at least one spare bit, and there is a spare row above and below. */
  private int wordsPerRow;

  private int wordCount;

  private long[] words = new long[0];
  private long[] next = new long[0];
  private int rowStep = 1;

  /** An empty region. */
  public Region(Size size) {
    this.size = size;
    reset(size);
  }

  /** Becomes an empty region of another size, in the same memory if that is enough. */
  public void reset(Size newSize) {
    size = newSize;
    wordsPerRow = size.width() / Long.SIZE + 1;
    wordCount = wordsPerRow * (size.height() + 2);
    if (words.length < wordCount) {
      words = new long[wordCount];
      next = new long[wordCount];
    }
    clear();
  }

  public Size size() {
    return size;
  }

  public static Region whole(Size size) {
    Region region = new Region(size);
    region.fill();
    return region;
  }

  /** Sets the 64 pixels from {@code x}, a multiple of 64, on; the lowest bit is the first. */
  public void setWord(int x, int y, long bits) {
    words[(y + 1) * wordsPerRow + (x >> 6)] = bits;
  }

  public void add(int x, int y) {
    words[(y + 1) * wordsPerRow + (x >> 6)] |= 1L << x;
  }

  /** Adds the pixels {@code from <= x < to} of row y, of which there is at least one. */
  public void addSpan(int y, int from, int to) {
    int first = (y + 1) * wordsPerRow + (from >> 6);
    int last = (y + 1) * wordsPerRow + ((to - 1) >> 6);
    long bits = -1L << from;
    for (int i = first; i < last; i++) {
      words[i] |= bits;
      bits = -1;
    }
    words[last] |= bits & (-1L >>> -to);
  }

  /** Adds a pixel if the lowest bit of {@code mask} is set. */
  public void addIf(int mask, int x, int y) {
    words[(y + 1) * wordsPerRow + (x >> 6)] |= (mask & 1L) << x;
  }

  public void remove(int x, int y) {
    words[(y + 1) * wordsPerRow + (x >> 6)] &= ~(1L << x);
  }

  public void clear() {
    Arrays.fill(words, 0, wordCount, 0);
  }

  public void fill() {
    Arrays.fill(words, -1);
    trim();
  }

  public void intersect(Region other) {
    for (int i = 0; i < wordCount; i++) {
      words[i] &= other.words[i];
    }
  }

  public void subtract(Region other) {
    for (int i = 0; i < wordCount; i++) {
      words[i] &= ~other.words[i];
    }
  }

  /** Becomes every {@code step}-th row of another region. */
  public void copyRowsOf(Region other, int step) {
    clear();
    rowStep = step;
    for (int y = 0; y < size.height(); y += step) {
      System.arraycopy(
          other.words, (y + 1) * wordsPerRow, words, (y + 1) * wordsPerRow, wordsPerRow);
    }
  }

  /** How far apart the rows are that it may have pixels in. */
  public int rowStep() {
    return rowStep;
  }

  public void copyFrom(Region other) {
    System.arraycopy(other.words, 0, words, 0, wordCount);
  }

  /** Rows above and below the picture may be asked for too. */
  public boolean contains(int x, int y) {
    return y >= 0
        && y < size.height()
        && ((words[(y + 1) * wordsPerRow + (x >> 6)] >>> x) & 1) != 0;
  }

  public double share() {
    int count = 0;
    for (int i = 0; i < wordCount; i++) {
      count += Long.bitCount(words[i]);
    }
    return (double) count / size.area();
  }

  /** Takes out the pixels that have none beside, above or below them. */
  public void dropSpecks() {
    for (int i = wordsPerRow; i < wordCount - wordsPerRow; i++) {
      next[i] = words[i] & beside(i);
    }
    swap();
  }

  public void grow(int pixels) {
    for (int round = 0; round < pixels; round++) {
      for (int i = wordsPerRow; i < wordCount - wordsPerRow; i++) {
        next[i] = words[i] | beside(i);
      }
      swap();
    }
  }

  /** Takes a pixel off all round; the picture's own edge does not count as an edge. */
  public void shrink() {
    invert();
    grow(1);
    invert();
  }

  private void invert() {
    for (int i = 0; i < wordCount; i++) {
      next[i] = ~words[i];
    }
    swap();
  }

  private long beside(int i) {
    long left = (words[i] << 1) | (words[i - 1] >>> 63);
    long right = (words[i] >>> 1) | (words[i + 1] << 63);
    return left | right | words[i - wordsPerRow] | words[i + wordsPerRow];
  }

  private void swap() {
    long[] old = words;
    words = next;
    next = old;
    trim();
  }

  private void trim() {
    Arrays.fill(words, 0, wordsPerRow, 0);
    Arrays.fill(words, wordCount - wordsPerRow, wordCount, 0);
    for (int last = wordsPerRow - 1; last < wordCount; last += wordsPerRow) {
      words[last] &= (1L << size.width()) - 1;
    }
  }

  public void forEachSpan(Span action) {
    for (int y = 0; y < size.height(); y++) {
      forEachSpan(y, action);
    }
  }

  public void forEachSpan(int y, Span action) {
    forEachRun(y, 0, action);
  }

  /** Visits the parts of a row that are not in the region. */
  public void forEachGap(int y, Span action) {
    forEachRun(y, -1, action);
  }

  private void forEachRun(int y, long flip, Span action) {
    int from = seek(y, 0, flip);
    while (from < size.width()) {
      int to = seek(y, from, ~flip);
      action.accept(y, from, to);
      from = seek(y, to, flip);
    }
  }

  /** The first x from {@code from} on that is in the region or, with all of flip set, is not. */
  private int seek(int y, int from, long flip) {
    for (int x = from; x < size.width(); x = (x | 63) + 1) {
      long bits = (words[(y + 1) * wordsPerRow + (x >> 6)] ^ flip) >>> x;
      if (bits != 0) {
        return Math.min(size.width(), x + Long.numberOfTrailingZeros(bits));
      }
    }
    return size.width();
  }
}
