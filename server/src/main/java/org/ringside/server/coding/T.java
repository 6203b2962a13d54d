package org.ringside.server.coding;

final class T {
  private T() {}

  static double d(String n, double v) {
    return Double.parseDouble(System.getProperty(n, "" + v));
  }

  static int i(String n, int v) {
    return Integer.getInteger(n, v);
  }

  static String s(String n, String v) {
    return System.getProperty(n, v);
  }
}
