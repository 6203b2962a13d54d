package org.ringside.server.importing.format;

import org.jspecify.annotations.Nullable;

/**
 * What a calibration says of a camera's colour or depth files.
 *
 * @param file its path or name, perhaps without an extension
 * @param pixelFormat of raw frames
 */
public record Footage(@Nullable String file, @Nullable String pixelFormat) {
  static final Footage UNSTATED = new Footage(null, null);
}
