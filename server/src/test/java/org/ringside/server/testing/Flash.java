package org.ringside.server.testing;

import org.ringside.model.picture.Picture;

/** A photographer's flash: 1.8 times as bright, with haze, and white where that is too much. */
public final class Flash {
  private Flash() {}

  public static void light(Picture picture) {
    byte[] luma = picture.luma();
    for (int at = 0; at < luma.length; at++) {
      luma[at] = (byte) Math.min(235, (luma[at] & 255) * 9 / 5 + 20);
    }
  }
}
