package org.ringside.server.display;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.coding.ViewPictures;

/** An instant's pictures, by the index of their view. */
record HeldPictures(List<Picture> colours, List<DepthMap> depths) implements ViewPictures {
  /** Room for copies of some of a stream's views. The other views share a placeholder. */
  static HeldPictures roomFor(List<Integer> wanted, int views, ViewPictures like) {
    Size none = new Size(2, 2);
    List<Picture> colours = new ArrayList<>(Collections.nCopies(views, new Picture(none)));
    List<DepthMap> depths = new ArrayList<>(Collections.nCopies(views, new DepthMap(none)));
    for (int view : wanted) {
      colours.set(view, new Picture(like.colour(view).size()));
      depths.set(view, new DepthMap(like.depth(view).size()));
    }
    return new HeldPictures(colours, depths);
  }

  void copy(List<Integer> wanted, ViewPictures from) {
    for (int view : wanted) {
      colours.get(view).copyFrom(from.colour(view));
      float[] depth = depths.get(view).inverseDepth();
      System.arraycopy(from.depth(view).inverseDepth(), 0, depth, 0, depth.length);
    }
  }

  @Override
  public Picture colour(int viewIndex) {
    return colours.get(viewIndex);
  }

  @Override
  public DepthMap depth(int viewIndex) {
    return depths.get(viewIndex);
  }
}
