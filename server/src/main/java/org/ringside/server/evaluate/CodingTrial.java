package org.ringside.server.evaluate;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.StreamSink;
import org.ringside.proto.TrackKind;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.H264Decoder;
import org.ringside.server.coding.H264Encoder;
import org.ringside.server.coding.MultiviewDecoder;
import org.ringside.server.coding.ViewPictures;
import org.ringside.server.common.ViewSource;
import org.ringside.server.common.Workers;
import org.ringside.server.pipeline.ByteTally;
import org.ringside.server.pipeline.Pipeline;

/** Codes and decodes the same views at one quantiser, as Ringside does and as simulcast. */
final class CodingTrial implements SharedViews.Reader, AutoCloseable {
  private final CodingSettings settings;
  private final Viewer viewer = new Viewer();
  private final ByteTally tally = new ByteTally(viewer, unused -> {});

  private final List<SimulcastView> simulcast;
  private final Quality ringsideQuality = new Quality();
  private final Quality simulcastQuality = new Quality();
  private final Picture original;
  private final int sampleView;

  CodingTrial(ViewSource source, CodingSettings settings) {
    this.settings = settings;
    ViewRig rig = source.rig();

    simulcast =
        Stream.generate(() -> new SimulcastView(rig.size(), source.fps(), settings))
            .limit(rig.views().size())
            .toList();
    original = new Picture(rig.size());
    // Not the middle view, which is the root and so predicted from no other.
    sampleView = rig.views().size() / 4;
  }

  @Override
  public void read(ViewSource source) throws InterruptedException {
    try (Pipeline pipeline = new Pipeline(source, settings, tally, new SimpleMeterRegistry())) {
      viewer.onInstant = () -> compareWith(pipeline);
      pipeline.run();
    }
  }

  private void compareWith(ViewPictures originals) {
    boolean startsGroup = tally.instants() % settings.groupLength() == 0;
    List<Picture> colours =
        IntStream.range(0, simulcast.size()).mapToObj(originals::colour).toList();
    Workers.forEach(
        colours.size(), view -> simulcast.get(view).code(colours.get(view), startsGroup));
    for (int view = 0; view < colours.size(); view++) {
      ringsideQuality.add(colours.get(view), viewer.colour(view));
      simulcastQuality.add(colours.get(view), simulcast.get(view).decoded);
    }
    original.copyFrom(colours.get(sampleView));
  }

  CodingPoint result() {
    return new CodingPoint(
        settings.qp(),
        ringsideQuality.result(bytes(TrackKind.COLOUR), viewer.colour(sampleView)),
        bytes(TrackKind.DEPTH),
        simulcastQuality.result(
            simulcast.stream().mapToLong(view -> view.bytes).sum(),
            simulcast.get(sampleView).decoded),
        Thumbnail.of(original));
  }

  private long bytes(TrackKind kind) {
    return tally.bytesByTrack().entrySet().stream()
        .filter(track -> track.getKey().kind() == kind)
        .mapToLong(Map.Entry::getValue)
        .sum();
  }

  @Override
  public void close() {
    viewer.close();
    simulcast.forEach(SimulcastView::close);
  }

  private static final class Quality {
    private final Psnr luma = new Psnr();
    private final Psnr chroma = new Psnr();

    void add(Picture original, Picture decoded) {
      for (int plane = 0; plane < Picture.PLANES; plane++) {
        (plane == 0 ? luma : chroma).add(original, decoded, plane, 0);
      }
    }

    CodingPoint.Result result(long bytes, Picture sample) {
      return new CodingPoint.Result(
          bytes, luma.decibels(), chroma.decibels(), Thumbnail.of(sample));
    }
  }

  private static final class Viewer implements StreamSink {
    private @Nullable MultiviewDecoder decoder;
    private Runnable onInstant = () -> {};

    @Override
    public void announce(Catalog catalog) {
      close();
      decoder = new MultiviewDecoder(catalog);
    }

    @Override
    public void publish(CodedInstant instant) {
      Objects.requireNonNull(decoder).decode(instant);
      onInstant.run();
    }

    Picture colour(int view) {
      return Objects.requireNonNull(decoder).colour(view);
    }

    void close() {
      if (decoder != null) {
        decoder.close();
      }
    }
  }

  private static final class SimulcastView {
    private final H264Encoder encoder;
    private final H264Decoder decoder = new H264Decoder();
    private final Picture decoded;
    private long bytes;

    SimulcastView(Size size, double fps, CodingSettings settings) {
      encoder = H264Encoder.simulcast(size, fps, settings);
      decoded = new Picture(size);
    }

    void code(Picture picture, boolean startsGroup) {
      byte[] accessUnit = encoder.encode(picture, startsGroup);
      bytes += accessUnit.length;
      decoder.decode(accessUnit, decoded);
    }

    void close() {
      encoder.close();
      decoder.close();
    }
  }
}
