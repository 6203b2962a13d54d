package org.ringside.server.clip;

import org.ringside.model.geometry.Camera;

/**
 * A key frame of a path.
 *
 * @param clipSeconds when the clip reaches it; the same as for the key before makes a cut
 * @param sourceSeconds the footage's time there
 * @param camera at the clip's size
 */
record Key(double clipSeconds, double sourceSeconds, Camera camera) {}
