package org.ringside.server.web;

import static org.ringside.server.web.Answers.answer;
import static org.ringside.server.web.Answers.refuse;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.ringside.model.layout.View;
import org.ringside.proto.Bytes;
import org.ringside.proto.Catalog;
import org.ringside.proto.Track;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.Thumbnails;
import org.ringside.server.web.access.Refusal;

/** What lies under {@code /streams/NAME/}: single views, for programs other than the player. */
final class ViewRoutes {
  private static final String MP4 = ".mp4";

  private ViewRoutes() {}

  static void serve(RoutingContext request, Gate.Pass pass, Doorman doorman) throws Refusal {
    Hub hub = pass.hub();
    String file = request.pathParam("file");
    Catalog catalog = hub.catalog();
    boolean thumbnail = file.equals("thumbnail.jpg");
    if (!thumbnail && !file.endsWith(MP4)) {
      refuse(request, 404, "A stream has VIEW.mp4 for each of its views, and thumbnail.jpg.");
      return;
    }
    if (catalog == null) {
      notYet(request, "The stream has no pictures yet.");
      return;
    }
    List<String> up = catalog.rig().names();
    String view =
        thumbnail
            ? request.request().getParam("view", up.get(up.size() / 2))
            : file.substring(0, file.length() - MP4.length());
    if (!up.contains(view) && catalog.down().stream().map(View::name).noneMatch(view::equals)) {
      refuse(
          request,
          404,
          "There is no view \"%s\". The stream has: %s.".formatted(view, String.join(", ", up)));
    } else if (thumbnail) {
      thumbnail(request, hub.thumbnails(), view, up.contains(view));
    } else {
      video(request, pass, doorman, view);
    }
  }

  private static void video(RoutingContext request, Gate.Pass pass, Doorman doorman, String view)
      throws Refusal {
    if (!pass.hub().hasEncoderFor(Track.PLAIN, view)) {
      throw new Refusal(
          503, "The server is coding all the views that it allows. Try another, or later.");
    }
    request
        .response()
        .putHeader(HttpHeaders.CONTENT_TYPE, "video/mp4")
        .putHeader(HttpHeaders.ACCEPT_RANGES, "none");
    if (request.request().method().equals(HttpMethod.HEAD)) {
      request.response().end();
    } else {
      doorman.checkStay(request.request());
      HttpConnection connection = request.request().connection();
      request
          .response()
          .putHeader(HttpHeaders.CONNECTION, "close")
          .endHandler(unused -> connection.close());
      pass.onExpiry(Channels.of(connection), connection::close);
      Mp4Viewer.attach(request.response(), request.vertx().getOrCreateContext(), pass.hub(), view);
    }
  }

  /** While no new picture comes, the last one is better than none. */
  private static void thumbnail(
      RoutingContext request, Thumbnails thumbnails, String view, boolean up) {
    CompletableFuture<Bytes> fresh =
        up ? thumbnails.request(view) : CompletableFuture.completedFuture(Bytes.EMPTY);
    Future.fromCompletionStage(fresh, request.vertx().getOrCreateContext())
        .onComplete(
            unused ->
                thumbnails
                    .latest(view)
                    .ifPresentOrElse(
                        jpeg -> answer(request, 200, "image/jpeg", Buffer.buffer(jpeg.array())),
                        () -> notYet(request, "The view has no picture just now.")));
  }

  private static void notYet(RoutingContext request, String reason) {
    request.response().putHeader(HttpHeaders.RETRY_AFTER, "1");
    refuse(request, 503, reason);
  }
}
