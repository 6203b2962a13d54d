package org.ringside.server.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;
import org.ringside.server.capacity.Machine;
import org.ringside.server.capacity.Survey;
import org.ringside.server.capacity.Verdict;

/** What {@code bench} found, for programs. */
final class BenchJson {
  private BenchJson() {}

  static ObjectNode of(Survey survey) {
    ObjectNode report =
        describe(survey.machine(), survey.othersShare())
            .put("server_memory_bytes", whole(survey.serverBytes()));
    ArrayNode rigs = report.putArray("rigs");
    for (Size size : Survey.SIZES) {
      for (int fps : Survey.RATES) {
        withSize(rigs.addObject(), size)
            .put("fps", fps)
            .put("cameras_depth_estimated", survey.cameras(size, fps, false))
            .put("cameras_depth_given", survey.cameras(size, fps, true))
            .put("camera_memory_bytes", whole(survey.cameraBytes(size)));
      }
    }
    return report;
  }

  static ObjectNode of(Verdict verdict) {
    ObjectNode report =
        withSize(describe(verdict.machine(), verdict.speed().othersShare()), verdict.size())
            .put("cameras", verdict.cameras())
            .put("fps", verdict.speed().fps())
            .put("footage", verdict.ownFootage() ? "own" : "simulated")
            .put("carried", verdict.isCarried())
            .put("load", rounded(verdict.load()))
            .put("rig_memory_bytes", whole(verdict.speed().memoryBytes()));
    if (!verdict.isCarried()) {
      ObjectNode advice = report.putObject("advice");
      Verdict.Smaller smaller = verdict.smaller();
      if (smaller != null) {
        withSize(advice, smaller.size());
      }
      putIfAny(advice, "cameras", verdict.mostCameras());
      putIfAny(advice, "fps", verdict.lowerFps());
      putIfAny(advice, "cores", verdict.coresNeeded());
    }
    return report;
  }

  private static ObjectNode describe(Machine machine, double othersShare) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("cores", machine.cores())
        .put("vector_bits", machine.vectorBits())
        .put("memory_bytes", machine.memoryBytes())
        .put("headroom", 1 - Machine.USABLE_SHARE)
        .put("other_programs_load", rounded(othersShare));
  }

  private static ObjectNode withSize(ObjectNode node, Size size) {
    node.putArray("size").add(size.width()).add(size.height());
    return node;
  }

  private static void putIfAny(ObjectNode node, String key, int count) {
    if (count > 0) {
      node.put(key, count);
    }
  }

  private static double rounded(double share) {
    return Math.round(share * 1000) / 1000.0;
  }

  private static @Nullable Long whole(double bytes) {
    return Double.isNaN(bytes) ? null : Long.valueOf(Math.round(bytes));
  }
}
