package org.ringside.server.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** Requests to servers that tests have started. */
public final class Http {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .proxy(HttpClient.Builder.NO_PROXY)
          .version(HttpClient.Version.HTTP_1_1)
          .build();

  private Http() {}

  /** The body, whatever the status. */
  public static byte[] get(String url) {
    return CLIENT
        .sendAsync(
            HttpRequest.newBuilder(URI.create(url)).build(),
            HttpResponse.BodyHandlers.ofByteArray())
        .join()
        .body();
  }

  public static JsonNode json(String url) {
    try {
      return new ObjectMapper().readTree(get(url));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
