package org.ringside.proto;

import java.util.List;

/**
 * The coded pictures of one instant.
 *
 * @param pictures each after those that it depends on; a depth track may have none
 */
public record CodedInstant(Stamp stamp, List<CodedPicture> pictures) {
  public CodedInstant {
    pictures = List.copyOf(pictures);
  }
}
