package org.ringside.server.hub;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** The text messages that sessions of every kind send. */
final class Notices {
  static final String END = "{\"type\":\"end\"}";

  private Notices() {}

  static String error(String reason) {
    return errorNode(reason).toString();
  }

  /** For a fault that is not the message's, with the HTTP status that says whose it is. */
  static String error(int status, String reason) {
    return errorNode(reason).put("status", status).toString();
  }

  private static ObjectNode errorNode(String reason) {
    return JsonNodeFactory.instance.objectNode().put("type", "error").put("message", reason);
  }
}
