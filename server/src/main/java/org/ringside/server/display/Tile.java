package org.ringside.server.display;

import java.util.List;
import org.ringside.model.picture.Picture;

/** Where a view goes: a picture, and the even column and row in it at which the view starts. */
record Tile(Picture picture, int left, int top) {
  static List<Tile> whole(List<Picture> pictures) {
    return pictures.stream().map(picture -> new Tile(picture, 0, 0)).toList();
  }

  int lumaStart(int y) {
    return (top + y) * picture.size().width() + left;
  }

  /** Even rows carry U, and odd ones V; see {@link KeyRow}. */
  byte[] chroma(int y) {
    return picture.plane(1 + y % 2);
  }

  int chromaStart(int y) {
    return (top + y) / 2 * picture.planeSize(1).width() + left / 2;
  }
}
