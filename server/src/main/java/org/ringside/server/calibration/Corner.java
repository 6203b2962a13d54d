package org.ringside.server.calibration;

/**
 * A corner of the board in a picture.
 *
 * @param speedX in pixels a second; 0 where it is not known
 */
record Corner(int index, double x, double y, double speedX, double speedY) {
  Corner(int index, double x, double y) {
    this(index, x, y, 0, 0);
  }
}
