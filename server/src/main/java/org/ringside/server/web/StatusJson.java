package org.ringside.server.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.search.Search;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.ringside.server.hub.Archive;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.StreamHealth;
import org.ringside.server.sync.CameraState;
import org.ringside.server.web.access.TokenKey;

/** The answer of {@code /api/status}, which the operator's page shows. */
final class StatusJson {
  /** With it the operator's page shows thumbnails, and links to the player. */
  private static final Duration OPERATORS_TOKEN_LIFE = Duration.ofHours(4);

  private StatusJson() {}

  static String of(Site site) {
    MeterRegistry registry = site.registry();
    TokenKey key = site.access().tokenKey();
    ArrayNode streams = JsonNodeFactory.instance.arrayNode();
    for (Hub hub : site.streams().all()) {
      ObjectNode json = StreamJson.detail(hub);
      addHealth(hub.health(), json);
      addMeters(name -> registry.find("ringside." + name).tag("stream", hub.name()), json);
      if (key != null && hub.isPrivate()) {
        json.put("token", key.issue(hub.name(), Instant.now().plus(OPERATORS_TOKEN_LIFE)));
      }
      json.put(
          "recordingTrouble",
          hub.past().recorded() instanceof Archive archive ? archive.trouble() : null);
      streams.add(json);
    }
    return streams.toString();
  }

  private static void addHealth(StreamHealth health, ObjectNode json) {
    ArrayNode cameras = json.put("rigError", health.rigError()).putArray("cameras");
    for (CameraState camera : health.cameras()) {
      cameras
          .addObject()
          .put("name", camera.name())
          .put("state", camera.state().name().toLowerCase(Locale.ROOT))
          .put("fps", camera.fps())
          .put("bitsPerSecond", camera.bitsPerSecond())
          .put("skewSeconds", camera.skewSeconds())
          .put("frames", camera.frames())
          .put("droppedFrames", camera.droppedFrames())
          .put("lastError", camera.lastError())
          .put("knocked", health.knocked().contains(camera.name()));
    }
  }

  private static void addMeters(Function<String, Search> meters, ObjectNode json) {
    json.put("instants", total(meters.apply("instants")))
        .put("droppedInstants", total(meters.apply("instants.dropped")))
        .put("droppedGroups", total(meters.apply("viewer.dropped.groups")))
        .put("codedBytes", total(meters.apply("track.bytes")))
        .put(
            "depthLevel",
            meters.apply("depth.level").gauges().stream().mapToDouble(Gauge::value).sum());
    ObjectNode renditions = json.putObject("viewersByRendition");
    for (Gauge viewers : meters.apply("rendition.viewers").gauges()) {
      renditions.put(viewers.getId().getTag("rendition"), viewers.value());
    }
    ObjectNode stages = json.putObject("stages");
    for (Timer stage : meters.apply("stage").timers()) {
      stages
          .putObject(stage.getId().getTag("stage"))
          .put("seconds", stage.totalTime(TimeUnit.SECONDS))
          .put("count", stage.count());
    }
  }

  private static long total(Search counters) {
    return Math.round(counters.counters().stream().mapToDouble(Counter::count).sum());
  }
}
