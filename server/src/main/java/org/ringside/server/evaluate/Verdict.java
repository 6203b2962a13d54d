package org.ringside.server.evaluate;

import java.util.ArrayList;
import java.util.List;
import org.ringside.server.coding.CodingSettings;

/** A finding in plain words. */
record Verdict(String topic, String headline, List<String> sentences) {
  // Rules of thumb, for the luma PSNR of a camera that was left out.
  private static final double EXCELLENT_DB = 32;
  private static final double GOOD_DB = 27;
  private static final double FAIR_DB = 22;
  private static final double STRAGGLER_DB = 4;
  private static final double WIDE_GAP_DEGREES = 15;

  static List<Verdict> of(Evaluation evaluation) {
    return List.of(onPictures(evaluation), onCoding(evaluation.coding()));
  }

  static Verdict onPictures(Evaluation evaluation) {
    String topic = "The picture between cameras";
    List<CameraScore> judged = evaluation.judged();
    if (judged.isEmpty()) {
      return new Verdict(
          topic, "Not measured", List.of("Leaving a camera out takes at least two."));
    }
    double decibels = evaluation.mean(CameraScore::psnrDb);
    Grade grade = Grade.of(decibels);
    List<String> sentences = new ArrayList<>(List.of(grade.meaning));
    double gap = evaluation.mean(CameraScore::gapDegrees);
    if (decibels < GOOD_DB && gap > WIDE_GAP_DEGREES) {
      sentences.add(
          "The cameras are about "
              + Math.round(gap)
              + "° apart: move them closer together, or add more.");
    } else {
      sentences.add(
          judged.get(0).between()
              ? "Leaving a camera out doubles the gap, so this is harder than what viewers ask for."
              : "Each camera was drawn from one side only, which is harder than what viewers ask"
                  + " for.");
      if (decibels < GOOD_DB) {
        sentences.add(
            "Check the calibration, that the cameras are in step, and that the light is even.");
      }
    }
    for (CameraScore camera : judged) {
      if (camera.psnrDb() < decibels - STRAGGLER_DB && Double.isFinite(decibels)) {
        sentences.add(
            "Camera \"%s\" is %d dB under the mean: it sees what the others cannot, or its calibration, focus or timing is off."
                .formatted(camera.name(), Math.round(decibels - camera.psnrDb())));
      }
    }
    return new Verdict(topic, grade.word + ", " + Figures.decibels(decibels), sentences);
  }

  static Verdict onCoding(RateCurves curves) {
    String topic = "Colour against simulcast, at equal quality";
    List<String> sentences = new ArrayList<>();
    boolean compared = !Double.isNaN(curves.colourPercent());
    sentences.add(
        compared
            ? "With depth, which simulcast does not carry, the whole stream takes %s."
                .formatted(change(curves.wholePercent()))
            : "The two curves share no range of quality, as happens with blank pictures.");
    CodingPoint finest = curves.points().get(0);
    sentences.add(
        "At QP %d all views together take %s kb/s, %s%% of it depth."
            .formatted(
                finest.qp(),
                Figures.whole(curves.kilobitsPerSecond(finest.wholeBytes())),
                Figures.decimal(100.0 * finest.depthBytes() / finest.wholeBytes(), 1)));
    CodingSettings settings = CodingSettings.defaults(curves.fps());
    int platePeriod = settings.groupLength() * settings.plateInterval();
    if (curves.frames() == 1) {
      sentences.add(
          "This is a single frame: video takes far fewer bytes a second, and its saving differs.");
    } else if (curves.frames() < platePeriod) {
      sentences.add(
          "This covers %d frames. Plates pay in full over %d, so a longer run may save more."
              .formatted(curves.frames(), platePeriod));
    }
    return new Verdict(
        topic, compared ? change(curves.colourPercent()) : "Not comparable", sentences);
  }

  private static String change(double percent) {
    long rounded = Math.round(percent);
    return rounded == 0
        ? "about as many bytes"
        : Math.abs(rounded) + (rounded < 0 ? "% fewer bytes" : "% more bytes");
  }

  private record Grade(String word, String meaning) {
    static Grade of(double decibels) {
      if (decibels >= EXCELLENT_DB) {
        return new Grade("Excellent", "A drawn picture is hard to tell from a real camera's.");
      }
      if (decibels >= GOOD_DB) {
        return new Grade("Good", "A drawn picture looks real, with small flaws along outlines.");
      }
      return decibels >= FAIR_DB
          ? new Grade("Fair", "Viewers can move between cameras, but will notice flaws.")
          : new Grade("Poor", "Drawn pictures are plainly wrong in places.");
    }
  }
}
