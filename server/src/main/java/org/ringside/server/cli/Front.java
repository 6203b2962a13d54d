package org.ringside.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.FileWatch;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.Streams;
import org.ringside.server.web.Identity;
import org.ringside.server.web.Site;
import org.ringside.server.web.WebServer;
import org.ringside.server.web.access.Access;
import org.ringside.server.web.access.WebAddress;

/** A command's web server, and what the command prints about it. */
final class Front implements AutoCloseable {
  private final WebOptions options;
  private final PrintWriter out;
  private final Addresses addresses;
  private final @Nullable Identity identity;
  private final Access access;
  private final List<String> notes = new ArrayList<>();
  private @Nullable WebServer server;
  private @Nullable FileWatch renewal;

  /** Reads all the files that the options name, so that a fault shows before any stream opens. */
  Front(WebOptions options, PrintWriter out) {
    this.options = options;
    this.out = out;
    addresses = Addresses.of(options.host);
    identity = options.tls.identity(addresses);
    List<String> names = new ArrayList<>(addresses.names());
    names.addAll(identity == null ? List.of() : identity.names());
    access = options.access.access(addresses.isLoopback(), names, notes::add);
    if (identity != null && options.tls.isSelfSigned()) {
      notes.add(
          "The certificate is self-signed, so browsers warn once. Its SHA-256 fingerprint is "
              + identity.fingerprint());
    }
  }

  void listen(Streams streams, PrometheusMeterRegistry metrics) {
    server =
        WebServer.start(options.host, options.port, identity, new Site(streams, metrics, access));
    renewal = options.tls.renewing(server, addresses);
  }

  private List<String> roots() {
    List<String> direct =
        addresses.origins(identity != null, Objects.requireNonNull(server).port());
    return Stream.concat(
            options.access.publicAddress().map(WebAddress::toString).stream(), direct.stream())
        .toList();
  }

  void printStream(Hub hub) {
    String note = hub.isPrivate() ? " with a token" : "";
    roots()
        .forEach(
            root -> out.println("Watch " + hub.name() + " at " + root + pageOf(hub.name()) + note));
  }

  void printList() {
    roots().forEach(root -> out.println("The relay's streams are listed at " + root + "/"));
  }

  /** With a QR code of {@code page} if phones can reach it. */
  void printNotes(String page) {
    notes.forEach(out::println);
    if (identity != null || !addresses.isLoopback()) {
      QrCode.lines(roots().get(0) + page, Boolean.getBoolean("ringside.terminal"))
          .forEach(out::println);
    }
  }

  static String pageOf(String stream) {
    return "/watch/" + URLEncoder.encode(stream, UTF_8).replace("+", "%20");
  }

  @Override
  public void close() {
    Optional.ofNullable(renewal).ifPresent(FileWatch::close);
    Optional.ofNullable(server).ifPresent(WebServer::close);
  }
}
