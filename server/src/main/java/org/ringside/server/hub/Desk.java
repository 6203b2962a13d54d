package org.ringside.server.hub;

/** Where sessions of one kind are opened. They speak only through their links, and never block. */
public interface Desk {
  /** Call on the link's thread, and close the session when the connection goes. */
  Session open(ViewerLink link);
}
