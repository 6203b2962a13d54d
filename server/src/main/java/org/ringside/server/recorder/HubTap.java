package org.ringside.server.recorder;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Stamp;
import org.ringside.proto.StreamSink;
import org.ringside.proto.WireReader;
import org.ringside.proto.WireWriter;
import org.ringside.server.hub.FramedInstant;
import org.ringside.server.hub.GroupStore;

/** Gives a sink what a hub gives its viewers, from the very bytes that they are sent. */
public final class HubTap implements Consumer<GroupStore> {
  private final StreamSink sink;
  private @Nullable Stamp latest;

  public HubTap(StreamSink sink) {
    this.sink = sink;
  }

  @Override
  public void accept(GroupStore store) {
    if (store.group().isEmpty()) {
      sink.announce(store.catalog());
    } else if (!store.latest().stamp().equals(latest)) {
      FramedInstant instant = store.latest();
      latest = instant.stamp();
      List<byte[]> records = new ArrayList<>();
      records.add(instant.stampRecord().array());
      instant.parts().forEach(part -> records.add(part.records().array()));
      WireReader.read(WireWriter.join(records), sink);
    }
  }
}
