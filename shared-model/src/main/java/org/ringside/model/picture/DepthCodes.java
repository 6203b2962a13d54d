package org.ringside.model.picture;

import org.ringside.model.geometry.DepthRange;

/**
 * Depth as the luma of a video: inverse depth, from code 16 at the far end of the range to 235 at
 * the near end. These codes survive a browser's conversion to RGB.
 */
public record DepthCodes(DepthRange range) {
  public static final int FARTHEST = 16;
  public static final int NEAREST = 235;

  /** Lead-ins depend on this exact order of operations. */
  public double inverseDepth(int code) {
    int steps = Math.min(Math.max(code, FARTHEST), NEAREST) - FARTHEST;
    return 1 / range.far() + steps * inverseDepthPerCode();
  }

  public double inverseDepthPerCode() {
    return (1 / range.near() - 1 / range.far()) / (NEAREST - FARTHEST);
  }

  /** Fills {@code depth} from a depth picture of the same size. */
  public void decode(Picture codes, DepthMap depth) {
    float[] table = new float[256];
    for (int code = 0; code < table.length; code++) {
      table[code] = (float) inverseDepth(code);
    }
    byte[] luma = codes.luma();
    float[] inverseDepth = depth.inverseDepth();
    for (int i = 0; i < luma.length; i++) {
      inverseDepth[i] = table[luma[i] & 255];
    }
  }

  /** Fills the luma of {@code codes} from a map of the same size. */
  public void encode(DepthMap depth, Picture codes) {
    float codesPerUnit = (float) (1 / inverseDepthPerCode());
    float offset = (float) (FARTHEST + 0.5 - codesPerUnit / range.far());
    byte[] luma = codes.luma();
    float[] inverseDepth = depth.inverseDepth();
    for (int i = 0; i < luma.length; i++) {
      int code = (int) (inverseDepth[i] * codesPerUnit + offset);
      luma[i] = (byte) Math.min(Math.max(code, FARTHEST), NEAREST);
    }
  }
}
