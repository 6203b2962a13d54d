package org.ringside.server.synthesis;

import java.util.List;
import java.util.function.IntFunction;
import org.ringside.model.geometry.Camera;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Workers;

/** Draws any viewpoint from pictures with depth, by the method of the player's renderer. */
public final class ViewRenderer {
  /** Draws from those of {@code views} that surround the target. */
  public Picture render(Camera target, List<SourceView> views) {
    List<Camera> cameras = views.stream().map(SourceView::camera).toList();
    return render(target, ViewChoice.around(target, cameras, meanDepth(views.get(0))), views::get);
  }

  /** Draws from the chosen views, and asks {@code views} for no others. */
  public Picture render(Camera target, ViewChoice choice, IntFunction<SourceView> views) {
    return Finisher.finish(blend(target, choice, views));
  }

  /** The same picture, with the depth of what it shows. */
  public SourceView renderWithDepth(
      Camera target, ViewChoice choice, IntFunction<SourceView> views) {
    Composite blended = blend(target, choice, views);
    DepthMap depth = new DepthMap(target.size());
    System.arraycopy(blended.inverseDepth, 0, depth.inverseDepth(), 0, target.size().area());
    return new SourceView(target, Finisher.finish(blended), depth);
  }

  private static Composite blend(Camera target, ViewChoice choice, IntFunction<SourceView> views) {
    List<SourceView> chosen = choice.shares().stream().map(s -> views.apply(s.index())).toList();
    Layer[] layers = new Layer[chosen.size()];
    Workers.forEach(
        layers.length,
        k -> layers[k] = new Layer(chosen.get(k), (float) choice.shares().get(k).weight(), target));
    return Blender.blend(target, List.of(layers));
  }

  private static double meanDepth(SourceView view) {
    double sum = 0;
    for (float inverseDepth : view.depth().inverseDepth()) {
      sum += inverseDepth;
    }
    return sum > 0 ? view.depth().size().area() / sum : 1;
  }
}
