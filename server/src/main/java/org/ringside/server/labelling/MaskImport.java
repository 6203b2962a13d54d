package org.ringside.server.labelling;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.ringside.model.picture.Picture;
import org.ringside.server.cues.Stage;
import org.ringside.server.cues.cutout.Colours;
import org.ringside.server.cues.cutout.Follower;
import org.ringside.server.cues.outline.Pieces;
import org.ringside.server.cues.outline.Shape;
import org.ringside.server.labelling.Labels.Item;

/**
 * Objects from another tool's masks: a folder, a video, or a folder with a folder for each object.
 */
public final class MaskImport implements Labels, AutoCloseable {
  /** Under one label, pieces this far apart are separate objects; as a share of the longer side. */
  private static final double GAP_SHARE = 0.06;

  /** What a frame without a mask gets. */
  public enum Gaps {
    EMPTY,
    /** The objects of the last mask, followed. */
    FOLLOW
  }

  /** One series, and where it has got to. */
  private final class Part {
    final MaskSeries series;
    List<Shape> lastMask = List.of();
    List<Follower> followers = List.of();

    Part(MaskSeries series) {
      this.series = series;
    }

    List<Shape> shapes(int frame, Picture picture) {
      List<Shape> given = series.shapes(frame);
      if (given != null) {
        lastMask = given;
        followers = List.of();
        return given;
      }
      if (gaps != Gaps.FOLLOW || previous == null) {
        return List.of();
      }
      if (followers.isEmpty()) {
        Colours labelled = Colours.of(previous);
        followers = lastMask.stream().map(shape -> new Follower(labelled, shape)).toList();
      }
      Colours now = Colours.of(picture);
      return followers.stream().map(each -> each.follow(now)).filter(s -> !s.isEmpty()).toList();
    }
  }

  private final List<Part> parts = new ArrayList<>();
  private final @Nullable Gaps gaps;
  private final IntFunction<@Nullable Stage> stages;
  private @Nullable Picture previous;

  /** Without {@code gaps}, every frame needs a mask, except in the folder of a single object. */
  public MaskImport(
      Path masks,
      Footage video,
      boolean inverted,
      @Nullable Gaps gaps,
      IntFunction<@Nullable Stage> stages) {
    this.gaps = gaps;
    this.stages = stages;
    List<Path> subfolders = PictureFolder.subfolders(masks);
    try {
      for (Path path : subfolders.isEmpty() ? List.of(masks) : subfolders) {
        parts.add(new Part(new MaskSeries(path, video, inverted)));
      }
      if (gaps == null && parts.size() == 1 && parts.get(0).series.firstGap() >= 0) {
        throw parts.get(0).series.gapRefusal();
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public List<Item> items(int frame, Picture picture) {
    List<Shape> shapes =
        parts.stream().flatMap(part -> part.shapes(frame, picture).stream()).toList();
    previous = picture;
    int gapPx = (int) (GAP_SHARE * Math.max(picture.size().width(), picture.size().height()));
    boolean oneLabel = parts.size() == 1 && shapes.size() == 1;
    return (oneLabel ? Pieces.apart(shapes.get(0), gapPx + 1) : shapes)
        .stream().map(Item::upright).toList();
  }

  @Override
  public @Nullable Stage stage(int frame) {
    return stages.apply(frame);
  }

  @Override
  public void close() {
    parts.forEach(part -> part.series.close());
  }
}
