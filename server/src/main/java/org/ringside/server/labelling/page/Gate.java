package org.ringside.server.labelling.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.Handler;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringside.server.web.Answers;

/**
 * Lets in the labelling page alone, since it reads footage and writes files. Other sites in the
 * user's browser are kept out by Origin, and by Host if their name is made to point here. Unlike a
 * stream's server, it does not trust the other pages of the user's own machine.
 *
 * @param key what the API's callers must know; empty on loopback
 */
record Gate(String host, String key) implements Handler<RoutingContext> {
  private static final Pattern OWN_NAME = Pattern.compile("(?i)localhost|[\\d.]+|\\[[\\da-f:.]+]");
  private static final String POLICY =
      "default-src 'self'; img-src 'self' data: blob:; frame-ancestors 'none'; base-uri 'none'";

  @Override
  public void handle(RoutingContext context) {
    context
        .response()
        .putHeader("Content-Security-Policy", POLICY)
        .putHeader("Cross-Origin-Resource-Policy", "same-origin")
        .putHeader("X-Content-Type-Options", "nosniff")
        .putHeader("Referrer-Policy", "same-origin")
        .putHeader("Cache-Control", "no-store");
    String objection = objection(context);
    if (objection == null) {
      context.next();
    } else {
      Answers.refuse(context, 403, objection);
    }
  }

  private @Nullable String objection(RoutingContext context) {
    HttpServerRequest request = context.request();
    String authority = Objects.toString(request.getHeader("Host"), "");
    String name = authority.replaceFirst(":\\d+$", "");
    if (!OWN_NAME.matcher(name).matches() && !name.equalsIgnoreCase(host)) {
      return "Open the address that \"ringside cues\" printed.";
    }
    String origin = request.getHeader("Origin");
    if (origin != null && !origin.equalsIgnoreCase("http://" + authority)) {
      return "Only the labelling page may ask for this.";
    }
    // A form on another site cannot send this type.
    if (request.method().equals(HttpMethod.POST)
        && !Objects.toString(request.getHeader("Content-Type"), "")
            .startsWith("application/json")) {
      return "Send application/json.";
    }
    boolean hasKey =
        key.isEmpty()
            || MessageDigest.isEqual(
                key.getBytes(UTF_8), request.getParam("key", "").getBytes(UTF_8));
    return hasKey || !context.normalizedPath().startsWith("/api")
        ? null
        : "Open the whole address that \"ringside cues\" printed, with its key.";
  }
}
