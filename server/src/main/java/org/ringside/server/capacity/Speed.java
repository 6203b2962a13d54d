package org.ringside.server.capacity;

/**
 * How fast the pipeline went with nothing to wait for.
 *
 * @param cameras of all the streams that ran together
 * @param fps the rate that the footage was made for, which sets how often an anchor comes
 * @param instantsPerSecond that the streams reached, on average
 * @param anchorPictures how many ordinary instants' time a group's anchor took on top of its own
 * @param memoryBytes the most that the process held; NaN where the system does not tell
 * @param othersShare of the machine's time that other programs took meanwhile
 */
public record Speed(
    int cameras,
    double fps,
    double instantsPerSecond,
    double anchorPictures,
    double memoryBytes,
    double othersShare) {

  /** The share of the machine's time that so many such cameras take, with an anchor a second. */
  double load(int otherCameras, double otherFps) {
    return fps
        / instantsPerSecond
        * otherCameras
        / cameras
        * (otherFps + anchorPictures)
        / (fps + anchorPictures);
  }

  Speed withOthersShare(double share) {
    return new Speed(cameras, fps, instantsPerSecond, anchorPictures, memoryBytes, share);
  }

  /** The same machine's speed with {@code ratio} times the pixels in each picture. */
  Speed withPixelsTimes(double ratio) {
    return new Speed(
        cameras, fps, instantsPerSecond / ratio, anchorPictures, Double.NaN, othersShare);
  }
}
