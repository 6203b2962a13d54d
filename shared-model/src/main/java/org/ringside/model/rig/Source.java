package org.ringside.model.rig;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A video, an image, a numbered image sequence or a URL.
 *
 * @param location as the rig file gives it
 * @param folder what a relative location is relative to; kept apart because a folder's name may
 *     hold a percent sign, which in a location starts a frame number
 * @param tile the part of the picture to take; null for all of it
 * @param offsetMs added to its times, so a source that runs late has a negative one
 * @param raw what a file without a header holds; null for every other source
 */
public record Source(
    String location,
    String folder,
    Connection connection,
    @Nullable Tile tile,
    double offsetMs,
    @Nullable RawFormat raw) {
  private static final Pattern URL = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+://");

  public Source(String location, String folder) {
    this(location, folder, Connection.PLAIN, null, 0);
  }

  public Source(
      String location, String folder, Connection connection, @Nullable Tile tile, double offsetMs) {
    this(location, folder, connection, tile, offsetMs, null);
  }

  public Source withRaw(RawFormat newRaw) {
    return new Source(location, folder, connection, tile, offsetMs, newRaw);
  }

  public Source withTile(@Nullable Tile newTile) {
    return new Source(location, folder, connection, newTile, offsetMs, raw);
  }

  public Source withClock(Connection.Clock clock) {
    Connection c = connection;
    return new Source(
        location,
        folder,
        new Connection(c.user(), c.password(), c.secret(), c.push(), c.transport(), clock),
        tile,
        offsetMs,
        raw);
  }

  public boolean isUrl() {
    return URL.matcher(location).lookingAt();
  }

  public Source withOffsetMs(double newOffsetMs) {
    return new Source(location, folder, connection, tile, newOffsetMs, raw);
  }

  @Override
  public String toString() {
    return "Source[" + (isUrl() ? "a URL, which may hold a password" : location) + "]";
  }
}
