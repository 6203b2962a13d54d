package org.ringside.server.labelling.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.Progress;
import org.ringside.server.common.Threads;
import org.ringside.server.labelling.CueWriter;
import org.ringside.server.labelling.CueWriter.Report;
import org.ringside.server.labelling.Footage;
import org.ringside.server.labelling.Labels;
import org.ringside.server.labelling.PlateWriter;
import org.ringside.server.labelling.project.LabelJson;

/** Writes the video or the plate when the page asks, one at a time, on a thread of its own. */
public final class Saving implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Saving.class.getName());

  /** The page chooses neither names nor settings. {@code onSaved} is told of each file. */
  public record Plan(
      Path video,
      Path plate,
      boolean overwrite,
      CueWriter.Settings settings,
      BiConsumer<Path, Report> onSaved) {}

  private final Footage original;
  private final Plan plan;

  /** Files that were written here, and so may be replaced without asking. */
  private final Set<Path> own = new HashSet<>();

  private @Nullable Thread thread;
  private volatile ObjectNode status = LabelJson.NODES.objectNode().put("state", "idle");
  private volatile boolean cancelled;

  Saving(Footage original, Plan plan) {
    this.original = original;
    this.plan = plan;
  }

  ObjectNode status() {
    return status;
  }

  synchronized ObjectNode start(JsonNode request, Labels labels) {
    if (thread != null && status.path("state").asText().equals("saving")) {
      return status;
    }
    boolean isPlate = request.path("plate").asBoolean();
    Path file = isPlate ? plan.plate : plan.video;
    if (Files.exists(file)
        && !own.contains(file)
        && !plan.overwrite
        && !request.path("overwrite").asBoolean()) {
      return state("exists", file, isPlate);
    }
    own.add(file);
    cancelled = false;
    status = state("saving", file, isPlate).put("share", 0);
    thread = Threads.daemon("saving", () -> status = write(labels, file, isPlate));
    thread.start();
    return status;
  }

  private ObjectNode write(Labels labels, Path file, boolean isPlate) {
    Progress progress =
        (done, total) -> {
          if (cancelled) {
            throw new CancellationException();
          }
          status = state("saving", file, isPlate).put("share", (double) done / total);
        };
    try (Footage footage = new Footage(original)) {
      Report report =
          isPlate
              ? PlateWriter.write(footage, labels, file, progress)
              : CueWriter.write(footage, labels, file, plan.settings, progress);
      plan.onSaved.accept(file, report);
      return state("saved", file, isPlate)
          .put("bytes", report.bytes())
          .put("cueBytes", report.cueBytes());
    } catch (CancellationException e) {
      return state("idle", file, isPlate);
    } catch (RuntimeException | OutOfMemoryError e) {
      LOG.log(Level.FINE, "saving failed", e);
      return state("failed", file, isPlate).put("reason", String.valueOf(e.getMessage()));
    }
  }

  private static ObjectNode state(String state, Path file, boolean isPlate) {
    return LabelJson.NODES
        .objectNode()
        .put("state", state)
        .put("file", file.toString())
        .put("plate", isPlate);
  }

  ObjectNode cancel() {
    cancelled = true;
    return status;
  }

  /** Stops what is being written, and leaves no part of it. */
  @Override
  public synchronized void close() {
    cancelled = true;
    if (thread != null) {
      Threads.awaitEnd(thread);
    }
  }
}
