package org.ringside.model.rig;

import java.util.regex.Pattern;

/**
 * A video, an image, a numbered image sequence or a URL.
 *
 * @param location as the rig file gives it
 * @param folder what a relative location is relative to; kept apart because a folder's name may
 *     hold a percent sign, which in a location starts a frame number
 */
public record Source(String location, String folder) {
  private static final Pattern URL = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+://");

  public boolean isUrl() {
    return URL.matcher(location).lookingAt();
  }
}
