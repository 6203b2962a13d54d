package org.ringside.model.leadin;

/**
 * Makes another camera's samples look like this one's.
 *
 * @param lumaGain in 128ths, from 0 to 255, about the middle grey
 * @param lumaOffset from −128 to 127, as the two for chroma are
 */
public record Brightness(int lumaGain, int lumaOffset, int uOffset, int vOffset) {
  public static final int UNIT_GAIN = 128;
  public static final Brightness UNCHANGED = new Brightness(UNIT_GAIN, 0, 0, 0);

  /** The corrected sample, which may lie outside 0 to 255. */
  public int correct(int plane, int sample) {
    if (plane == 0) {
      return (((sample - 128) * lumaGain + 64) >> 7) + 128 + lumaOffset;
    }
    return sample + (plane == 1 ? uOffset : vOffset);
  }
}
