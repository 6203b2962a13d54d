package org.ringside.server.web.access;

import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringside.model.InputException;

/** The proxies whose word is taken for who a client is. */
public final class Proxies {
  private static final Pattern WITH_PORT = Pattern.compile("([\\d.]+|\\[.*]):\\d+");

  private final List<IpSubnetFilterRule> networks;

  /** Each is an address, or a network such as 10.0.0.0/8. */
  public Proxies(List<String> addresses) {
    networks = addresses.stream().map(Proxies::network).toList();
  }

  private static IpSubnetFilterRule network(String text) {
    String[] parts = text.strip().split("/", 2);
    InetAddress address = NetUtil.createInetAddressFromIpAddressString(parts[0]);
    int most = address == null ? -1 : Byte.SIZE * address.getAddress().length;
    int bits =
        parts.length == 1 ? most : parts[1].matches("\\d{1,3}") ? Integer.parseInt(parts[1]) : -1;
    if (address == null || bits < 0 || bits > most) {
      throw new InputException(
          "--trusted-proxy \"%s\" is not a numeric address. Give one like 10.0.0.2, or a network like 10.0.0.0/8."
              .formatted(text));
    }
    return new IpSubnetFilterRule(address, bits, IpFilterRuleType.ACCEPT);
  }

  public boolean includes(InetAddress peer) {
    InetSocketAddress address = new InetSocketAddress(peer, 0);
    return networks.stream().anyMatch(network -> network.matches(address));
  }

  /**
   * Walks {@code X-Forwarded-For} back while proxies speak: what stands before, anyone may forge.
   */
  public InetAddress client(InetAddress peer, List<String> forwardedFor) {
    String[] hops = String.join(",", forwardedFor).split(",", -1);
    InetAddress client = peer;
    for (int hop = hops.length - 1; hop >= 0 && includes(client); hop--) {
      String text = hops[hop].strip();
      Matcher withPort = WITH_PORT.matcher(text);
      InetAddress named =
          NetUtil.createInetAddressFromIpAddressString(
              withPort.matches() ? withPort.group(1) : text);
      if (named == null) {
        break;
      }
      client = named;
    }
    return client;
  }
}
