package org.ringside.server.display;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.Display;
import org.ringside.proto.StreamSink;
import org.ringside.server.common.Lineup;
import org.ringside.server.common.Pool;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.ViewSource;
import org.ringside.server.synthesis.SourceView;
import org.ringside.server.synthesis.ViewChoice;
import org.ringside.server.synthesis.ViewRenderer;

/**
 * A rig's views made into a display's, by the reference pre-filter. A quilt is one view, whose
 * depth is flat.
 */
public final class DisplaySource implements ViewSource {
  private record Buffers(List<Picture> colours, List<DepthMap> depths) {}

  private final ViewSource source;
  private final Sweep sweep;
  private final ViewRig rig;
  private final ViewFilter filter;
  private final Pool<Buffers> pool = new Pool<>(this::newBuffers);
  private @Nullable ViewRig movedFrom;
  private @Nullable MovedKeys moved;

  /** Without a display, {@code source} itself. It becomes the result's to close. */
  public static ViewSource of(ViewSource source, @Nullable Staging staging) {
    return staging == null ? source : new DisplaySource(source, staging);
  }

  private DisplaySource(ViewSource source, Staging staging) {
    this.source = source;
    sweep = Sweep.of(staging.profile(), source.rig(), staging.strength());
    filter = ViewFilter.reference(sweep, staging.prefilter());
    Vec3 up = source.rig().up();
    Size size = staging.profile().quilt().size();
    View quilt = new View(Display.QUILT, sweep.middle().scaledTo(size), 0, Rect.covering(size));
    rig =
        sweep.display().tiled()
            ? new ViewRig(Layout.ARBITRARY, List.of(quilt), null, false, up, sweep.range())
            : sweep.rig(up);
  }

  /**
   * A sink that says in its catalogs which display a source is for, if any, so that a player can
   * show them.
   */
  public static StreamSink labelling(ViewSource source, StreamSink sink) {
    if (!(source instanceof DisplaySource made)) {
      return sink;
    }
    return new StreamSink() {
      @Override
      public void announce(Catalog catalog) {
        sink.announce(catalog.withDisplays(List.of(made.sweep.display().asRecorded())));
      }

      @Override
      public void publish(CodedInstant instant) {
        sink.publish(instant);
      }
    };
  }

  private Buffers newBuffers() {
    List<DepthMap> depths = rig.views().stream().map(view -> new DepthMap(rig.size())).toList();
    depths.forEach(depth -> Arrays.fill(depth.inverseDepth(), (float) sweep.inverseDepth(0)));
    return new Buffers(rig.views().stream().map(view -> new Picture(rig.size())).toList(), depths);
  }

  @Override
  public @Nullable ViewInstant next() throws InterruptedException {
    try (ViewInstant taken = source.next()) {
      if (taken == null) {
        return null;
      }
      Buffers made = pool.take();
      filter.apply(
          keysOf(taken),
          sweep.display().tiled()
              ? new ViewFilter.Output(
                  0, sweep.profile().quilt().tilesOf(made.colours().get(0)), List.of())
              : new ViewFilter.Output(0, Tile.whole(made.colours()), made.depths()));
      return new ViewInstant(
          taken.frame(),
          taken.captureTimeUs(),
          taken.arrivalTimeUs(),
          made.colours(),
          made.depths(),
          taken.sound(),
          () -> pool.giveBack(made));
    }
  }

  private List<KeyView> keysOf(ViewInstant instant) {
    ViewRig from = source.rig();
    if (from.layout() == Layout.SPHERICAL) {
      List<SourceView> views =
          IntStream.range(0, from.views().size())
              .mapToObj(
                  view ->
                      new SourceView(
                          from.views().get(view).camera(),
                          instant.colours().get(view),
                          instant.depths().get(view)))
              .toList();
      List<Camera> cameras = views.stream().map(SourceView::camera).toList();
      return DrawnKeys.along(
          sweep,
          camera ->
              new ViewRenderer()
                  .renderWithDepth(
                      camera,
                      ViewChoice.around(camera, cameras, from.depthRange().middle()),
                      views::get));
    }
    if (moved == null || !from.equals(movedFrom)) {
      closeKeys();
      moved = new MovedKeys(sweep, from);
      movedFrom = from;
    }
    return moved.of(new HeldPictures(instant.colours(), instant.depths()));
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public ViewRig rig() {
    return rig;
  }

  @Override
  public double fps() {
    return source.fps();
  }

  @Override
  public Lineup lineup() {
    return new Lineup(rig, List.of(), fps(), source.lineup().hasSound());
  }

  @Override
  public long frameCount() {
    return source.frameCount();
  }

  private void closeKeys() {
    if (moved != null) {
      moved.close();
    }
  }

  @Override
  public void close() {
    closeKeys();
    source.close();
  }
}
