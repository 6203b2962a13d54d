package org.ringside.model.layout;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Rect;

/**
 * A camera after rectification.
 *
 * @param camera the ideal camera, in the rig file's world frame, with no distortion or skew
 * @param place the angle on the circle in radians, or the distance along the line; 0 if arbitrary
 * @param valid the part that the real camera sees; outside it, the picture repeats its edge
 */
public record View(String name, Camera camera, double place, Rect valid) {}
