package org.ringside.server.web;

import io.vertx.core.Context;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Bytes;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.GroupHeader;
import org.ringside.proto.StreamSink;
import org.ringside.proto.Track;
import org.ringside.proto.TrackKind;
import org.ringside.proto.WireReader;
import org.ringside.proto.WireWriter;
import org.ringside.proto.mp4.FragmentedMp4;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.Session;
import org.ringside.server.hub.ViewerLink;

/** A viewer of one view's {@code plain} rendition, whose messages become an MP4 response. */
final class Mp4Viewer implements ViewerLink, StreamSink {
  private final HttpServerResponse response;
  private final Context context;
  private Buffer pending = Buffer.buffer();
  private @Nullable Catalog catalog;
  private @Nullable FragmentedMp4 file;
  private Bytes parameterSets = Bytes.EMPTY;
  private boolean hasSound;

  private Mp4Viewer(HttpServerResponse response, Context context) {
    this.response = response;
    this.context = context;
  }

  /** Call on the response's own context. */
  static void attach(HttpServerResponse response, Context context, Hub hub, String view) {
    if (!response.closed()) {
      Mp4Viewer link = new Mp4Viewer(response.setChunked(true), context);
      Session viewer = hub.past().isAll() ? hub.past().openReplay(link) : hub.join(link);
      response.closeHandler(unused -> viewer.close()).bodyEndHandler(unused -> viewer.close());
      viewer.receive(
          JsonObject.of(
                  "type", "select", "rendition", Track.PLAIN, "views", List.of(view), "sound", true)
              .encode());
    }
  }

  @Override
  public void execute(Runnable task) {
    context.runOnContext(unused -> task.run());
  }

  @Override
  public void sendCatalog(Catalog next, String json) {
    announce(next);
  }

  @Override
  public void announce(Catalog next) {
    catalog = next;
  }

  @Override
  public void sendText(String message) {
    if (Set.of("error", "end").contains(new JsonObject(message).getString("type"))) {
      end();
    }
  }

  @Override
  public void sendRecords(List<byte[]> records, Runnable written) {
    pending = Buffer.buffer();
    WireReader.read(WireWriter.join(records), this);
    if (!response.ended() && !response.closed()) {
      response.write(pending).onSuccess(unused -> written.run());
    }
  }

  @Override
  public void publish(CodedInstant instant) {
    Catalog current = Objects.requireNonNull(catalog);
    for (CodedPicture picture : instant.pictures()) {
      Track track = current.tracks().get(picture.track());
      GroupHeader header = picture.header();
      if (track.kind() != TrackKind.COLOUR) {
        continue;
      }
      if (header != null && file == null) {
        file = new FragmentedMp4(instant.stamp().captureTimeUs(), current.fps());
        parameterSets = header.parameterSets();
        hasSound = current.hasSound();
        pending.appendBytes(FragmentedMp4.header(track.size(), parameterSets, hasSound));
      } else if (header != null
          && (!header.parameterSets().equals(parameterSets) || hasSound != current.hasSound())) {
        // The file's header no longer holds, after an edit of the rig. Players open it again.
        end();
      }
      pending.appendBytes(
          Objects.requireNonNull(file).picture(instant.stamp().captureTimeUs(), picture));
    }
    if (file != null) {
      instant.sound().stream().map(file::sound).forEach(pending::appendBytes);
    }
  }

  @Override
  public void closeForFault() {
    end();
  }

  private void end() {
    if (!response.ended() && !response.closed()) {
      response.end();
    }
  }
}
