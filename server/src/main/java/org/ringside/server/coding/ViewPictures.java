package org.ringside.server.coding;

import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/** The pictures behind the coded instant that is being published, by the index of their view. */
public interface ViewPictures {
  Picture colour(int viewIndex);

  /** At any size. */
  DepthMap depth(int viewIndex);
}
