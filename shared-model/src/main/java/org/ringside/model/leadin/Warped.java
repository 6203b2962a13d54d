package org.ringside.model.leadin;

import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/** What a warp gives: a picture, and which reference gave each of its luma samples. */
public final class Warped {
  /** The source of a sample that no reference sees. */
  public static final byte HOLE = -1;

  private final Picture picture;
  private final byte[] sources;

  public Warped(Size size) {
    picture = new Picture(size);
    sources = new byte[size.area()];
  }

  public Picture picture() {
    return picture;
  }

  /** A chroma sample has the source of the top left of its four luma samples. */
  public byte[] sources() {
    return sources;
  }
}
