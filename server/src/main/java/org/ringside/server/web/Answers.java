package org.ringside.server.web;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;

/** Short answers to requests. */
public final class Answers {
  public static final String JSON = "application/json; charset=utf-8";
  public static final String TEXT = "text/plain; charset=utf-8";

  private Answers() {}

  public static void refuse(RoutingContext request, int status, String reason) {
    String path = request.request().path();
    boolean api = path != null && path.startsWith("/api/");
    answer(request, status, api ? JSON : TEXT, api ? StreamJson.error(reason) : reason + "\n");
  }

  public static void answer(RoutingContext request, int status, String type, String body) {
    answer(request, status, type, Buffer.buffer(body));
  }

  public static void answer(RoutingContext request, int status, String type, Buffer body) {
    if (!request.response().headWritten() && !request.response().closed()) {
      request.response().setStatusCode(status).putHeader(HttpHeaders.CONTENT_TYPE, type).end(body);
    }
  }
}
