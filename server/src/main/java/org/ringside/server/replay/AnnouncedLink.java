package org.ringside.server.replay;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.server.hub.ViewerLink;

/** The link to a viewer that has a catalog already, and should not be sent it again. */
final class AnnouncedLink implements ViewerLink {
  private final ViewerLink link;
  private @Nullable Catalog announced;

  AnnouncedLink(ViewerLink link, @Nullable Catalog announced) {
    this.link = link;
    this.announced = announced;
  }

  @Override
  public void sendCatalog(Catalog catalog, String json) {
    if (!catalog.equals(announced)) {
      announced = catalog;
      link.sendCatalog(catalog, json);
    }
  }

  @Override
  public void execute(Runnable task) {
    link.execute(task);
  }

  @Override
  public double nowSeconds() {
    return link.nowSeconds();
  }

  @Override
  public void sendText(String message) {
    link.sendText(message);
  }

  @Override
  public void sendRecords(List<byte[]> records, Runnable written) {
    link.sendRecords(records, written);
  }

  @Override
  public void closeForFault() {
    link.closeForFault();
  }
}
