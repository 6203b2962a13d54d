package org.ringside.server.web;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.MimeMapping;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The web client's files, which lie on the class path. */
public final class Pages {
  private static final Pattern FILE_NAME = Pattern.compile("(assets/)?[\\w-]+(\\.[\\w-]+)+");

  private record Page(Buffer content, String type, String tag) {}

  private final Map<String, Page> loaded = new ConcurrentHashMap<>();

  /** Answers with a file, under whatever status the response has. */
  public void send(RoutingContext request, String file) {
    request
        .vertx()
        .<@Nullable Page>executeBlocking(() -> loaded.computeIfAbsent(file, Pages::load), false)
        .onFailure(request::fail)
        .onSuccess(
            page -> {
              if (page == null) {
                request.fail(404);
              } else {
                send(request, page);
              }
            });
  }

  private static void send(RoutingContext request, Page page) {
    // Checked on every use, so that a player never outlives the server that it came with.
    request
        .response()
        .putHeader(HttpHeaders.CACHE_CONTROL, "no-cache")
        .putHeader(HttpHeaders.ETAG, page.tag());
    if (request.response().getStatusCode() == 200
        && page.tag().equals(request.request().getHeader(HttpHeaders.IF_NONE_MATCH))) {
      request.response().setStatusCode(304).end();
    } else {
      request.response().putHeader(HttpHeaders.CONTENT_TYPE, page.type()).end(page.content());
    }
  }

  private static @Nullable Page load(String file) {
    if (!FILE_NAME.matcher(file).matches()) {
      return null;
    }
    try (InputStream in = Pages.class.getResourceAsStream("/webroot/" + file)) {
      if (in == null) {
        return null;
      }
      byte[] content = in.readAllBytes();
      CRC32 checksum = new CRC32();
      checksum.update(content);
      return new Page(
          Buffer.buffer(content), typeOf(file), '"' + Long.toHexString(checksum.getValue()) + '"');
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the web client's " + file, e);
    }
  }

  private static String typeOf(String file) {
    String type = MimeMapping.mimeTypeForFilename(file);
    if (type == null) {
      return "application/octet-stream";
    }
    return type.startsWith("text/") ? type + "; charset=utf-8" : type;
  }
}
