package org.ringside.server.evaluate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;

/** An evaluation for programs. */
public final class JsonReport {
  private JsonReport() {}

  public static String of(Evaluation evaluation) {
    ObjectNode report = JsonNodeFactory.instance.objectNode().put("name", evaluation.rigName());
    addLeaveOneOut(report.putObject("leave_one_out"), evaluation);
    addCurves(report.putObject("rate_distortion"), evaluation.coding());
    ArrayNode verdicts = report.putArray("verdicts");
    for (Verdict verdict : Verdict.of(evaluation)) {
      verdicts
          .addObject()
          .put("topic", verdict.topic())
          .put("headline", verdict.headline())
          .put("text", String.join(" ", verdict.sentences()));
    }
    return report.toPrettyString();
  }

  private static void addLeaveOneOut(ObjectNode node, Evaluation evaluation) {
    node.put("frame", evaluation.frame())
        .put("psnr", number(evaluation.mean(CameraScore::psnrDb)))
        .put("ssim", number(evaluation.mean(CameraScore::ssim)));
    ArrayNode cameras = node.putArray("cameras");
    for (CameraScore camera : evaluation.cameras()) {
      cameras
          .addObject()
          .put("name", camera.name())
          .put("psnr", number(camera.psnrDb()))
          .put("ssim", number(camera.ssim()))
          .put("between", camera.between())
          .put("gap_degrees", number(camera.gapDegrees()));
    }
  }

  private static void addCurves(ObjectNode node, RateCurves curves) {
    node.put("frames", curves.frames())
        .put("fps", curves.fps())
        .put("bd_rate_percent", number(curves.colourPercent()))
        .put("bd_rate_with_depth_percent", number(curves.wholePercent()));
    ArrayNode ringside = node.putArray("ringside");
    ArrayNode simulcast = node.putArray("simulcast");
    for (CodingPoint point : curves.points()) {
      add(ringside, point.qp(), point.ringside()).put("depth_bytes", point.depthBytes());
      add(simulcast, point.qp(), point.simulcast());
    }
  }

  private static ObjectNode add(ArrayNode curve, int qp, CodingPoint.Result result) {
    return curve
        .addObject()
        .put("qp", qp)
        .put("psnr", number(result.lumaDb()))
        .put("chroma_psnr", number(result.chromaDb()))
        .put("colour_bytes", result.bytes());
  }

  /** JSON has neither infinity nor NaN. */
  private static @Nullable Double number(double value) {
    return Double.isFinite(value) ? Math.rint(value * 1e4) / 1e4 : null;
  }
}
