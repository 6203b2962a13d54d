package org.ringside.server.evaluate;

/**
 * How well one camera's picture is drawn from the other cameras.
 *
 * @param between whether it has others on both sides; if not, its picture is extrapolated
 * @param gapDegrees between its axis and that of the nearest other camera
 */
public record CameraScore(
    String name,
    double psnrDb,
    double ssim,
    boolean between,
    double gapDegrees,
    Thumbnail real,
    Thumbnail drawn) {}
