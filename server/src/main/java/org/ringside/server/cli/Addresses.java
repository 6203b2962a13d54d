package org.ringside.server.cli;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.ringside.server.web.WebServer;

/**
 * The names by which viewers reach a server.
 *
 * @param hosts the likeliest first
 */
record Addresses(List<String> hosts, boolean isLoopback) {
  /** For a server that listens on {@code host}. */
  static Addresses of(String host) {
    InetAddress bound = WebServer.resolve(host);
    List<String> hosts =
        bound.isAnyLocalAddress() ? ofThisMachine() : List.of(host.replaceAll("[\\[\\]]", ""));
    return new Addresses(hosts.isEmpty() ? List.of("127.0.0.1") : hosts, bound.isLoopbackAddress());
  }

  private static List<String> ofThisMachine() {
    List<NetworkInterface> networks = new ArrayList<>();
    try {
      for (NetworkInterface network : Collections.list(NetworkInterface.getNetworkInterfaces())) {
        if (network.isUp() && !network.isLoopback()) {
          networks.add(network);
        }
      }
    } catch (SocketException noNetwork) {
      return List.of();
    }
    // Bridges for containers and tunnels are made later than a machine's real interfaces.
    return networks.stream()
        .sorted(Comparator.comparingInt(NetworkInterface::getIndex))
        .flatMap(NetworkInterface::inetAddresses)
        .filter(address -> address instanceof Inet4Address)
        .map(InetAddress::getHostAddress)
        .toList();
  }

  /** With the machine's own name, which a local network may know it by. */
  List<String> names() {
    List<String> names = new ArrayList<>(hosts);
    try {
      String own = isLoopback ? "localhost" : InetAddress.getLocalHost().getHostName();
      names.addAll(List.of(own, own + ".local"));
    } catch (UnknownHostException nameless) {
      return names;
    }
    return names;
  }

  List<String> origins(boolean secure, int port) {
    return hosts.stream()
        .map(
            host ->
                (secure ? "https://" : "http://")
                    + (host.contains(":") ? "[" + host + "]" : host)
                    + ":"
                    + port)
        .toList();
  }
}
