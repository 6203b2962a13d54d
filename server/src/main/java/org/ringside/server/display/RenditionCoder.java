package org.ringside.server.display;

import java.util.List;
import org.ringside.proto.CodedPicture;

/** Makes the pictures of one of a display's renditions. For one thread at a time. */
interface RenditionCoder extends AutoCloseable {
  /** {@code group} is the stream's, which recipes name. */
  List<CodedPicture> code(List<KeyView> keys, long group, boolean startsGroup);

  @Override
  void close();
}
