package org.ringside.proto;

import java.util.List;

/**
 * The coded pictures of one instant.
 *
 * @param pictures each after those that it depends on; a depth track may have none
 * @param sound the frames that were finished by this instant
 */
public record CodedInstant(Stamp stamp, List<CodedPicture> pictures, List<CodedSound> sound) {
  public CodedInstant {
    pictures = List.copyOf(pictures);
    sound = List.copyOf(sound);
  }

  public CodedInstant(Stamp stamp, List<CodedPicture> pictures) {
    this(stamp, pictures, List.of());
  }
}
