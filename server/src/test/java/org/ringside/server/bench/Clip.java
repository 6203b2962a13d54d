package org.ringside.server.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.rig.Rig;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.StreamSink;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.MultiviewDecoder;
import org.ringside.server.coding.MultiviewEncoder;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.ViewSource;
import org.ringside.server.pipeline.RectifiedSource;

/** A rig's rectified views, held in memory so that every coder gets the same pictures. */
record Clip(ViewRig rig, double fps, List<ViewInstant> instants) {

  static Clip rectify(Rig rig) throws InterruptedException {
    return rectify(rig, Integer.MAX_VALUE);
  }

  static Clip rectify(Rig rig, int mostFrames) throws InterruptedException {
    try (ViewSource source = RectifiedSource.offline(rig)) {
      List<ViewInstant> instants = new ArrayList<>();
      for (ViewInstant next = source.next();
          next != null && instants.size() < mostFrames;
          next = source.next()) {
        instants.add(next);
      }
      return new Clip(source.rig(), source.fps(), instants);
    }
  }

  Coded encode(CodingSettings settings) {
    Coded coded = new Coded();
    try (MultiviewEncoder encoder = new MultiviewEncoder("bench", rig, fps, settings, coded)) {
      instants.forEach(encoder::encode);
    }
    return coded;
  }

  final class Coded implements StreamSink {
    final List<CodedInstant> codedInstants = new ArrayList<>();
    Catalog catalog;

    @Override
    public void announce(Catalog announced) {
      catalog = announced;
    }

    @Override
    public void publish(CodedInstant instant) {
      codedInstants.add(instant);
    }

    /** Shows each original instant beside the decoder that has just decoded it. */
    void decode(BiConsumer<ViewInstant, MultiviewDecoder> compare) {
      try (MultiviewDecoder decoder = new MultiviewDecoder(catalog)) {
        for (CodedInstant instant : codedInstants) {
          decoder.decode(instant);
          compare.accept(instants.get((int) instant.stamp().frame()), decoder);
        }
      }
    }
  }
}
