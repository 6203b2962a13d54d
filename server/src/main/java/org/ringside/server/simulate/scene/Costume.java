package org.ringside.server.simulate.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ringside.server.simulate.trace.Lathe;
import org.ringside.server.simulate.trace.Paint;
import org.ringside.server.simulate.trace.Pose;
import org.ringside.server.simulate.trace.Solid;

/** A dancer's body and clothes, as solids hung on a skeleton. */
record Costume(
    Paint skin,
    Paint face,
    Paint hair,
    Paint top,
    Paint sleeves,
    Paint legs,
    Paint shoes,
    double looseness,
    Function<Skeleton, List<Solid>> extras) {
  private static final Lathe TORSO =
      Lathe.from(-0.2, 0)
          .curve(-0.08, 0.16)
          .line(0.02, 0.135)
          .line(0.1, 0.13)
          .line(0.2, 0.152)
          .curve(0.33, 0.175)
          .curve(0.43, 0)
          .flattened(0.68);
  private static final Lathe NECK = Lathe.from(0.38, 0.042).line(0.52, 0.038);
  private static final Lathe HEAD = Lathe.from(-0.125, 0).curve(0.015, 0.098).curve(0.12, 0);
  private static final Lathe NOSE = Lathe.egg(0.013, 0.02);
  private static final Lathe HAIR = Lathe.ball(0.112);
  private static final Lathe HAND =
      Lathe.from(0, 0.018).curve(0.06, 0.036).curve(0.15, 0).flattened(0.5);
  private static final Lathe SHOE = Lathe.from(-0.05, 0).curve(0.03, 0.043).curve(0.18, 0);

  static Costume harlequin() {
    Paint motley = Fabrics.lozenges(1, 0xe8323c, 0xf8c830, 0x18a878, 0x2878e0, 0xf4ecdc);
    Paint felt = Fabrics.cloth(0x6a2ca0);
    Paint bell = Paint.plain(0xffd860);
    Lathe horn = Lathe.from(0, 0.07).curve(0.14, 0.045).line(0.26, 0.008);
    return of(
        0xc98e62,
        0x2a1810,
        motley,
        motley,
        motley,
        0x6a2ca0,
        1.15,
        body -> {
          List<Solid> extras = new ArrayList<>(List.of(ruff(body, 0xf4ecdc)));
          for (int side = -1; side <= 1; side += 2) {
            Pose root = body.head().moved(side * 0.02, 0.07, -0.01).rolled(-side * 0.8);
            extras.add(new Solid(horn, root, felt));
            extras.add(new Solid(Lathe.ball(0.025), root.moved(0, 0.27, 0), bell));
          }
          return extras;
        });
  }

  static Costume ballerina() {
    Paint bodice = Fabrics.brocade(0xf8e0ea, 0xee88b0, 0xd8a840, 22);
    Paint tulle = Fabrics.pleated(Fabrics.brocade(0xffeef4, 0xf8b0cc, 0xffffff, 14));
    Paint bun = Fabrics.cloth(0x4a2414);
    Lathe tutu = Lathe.from(-0.17, 0.42).curve(0.02, 0.24).line(0.09, 0.11);
    Paint tights = Fabrics.cloth(0xf6dcd8);
    return of(
        0xf0bc9c,
        0x4a2414,
        bodice,
        Paint.plain(0xf0bc9c),
        tights,
        0xf080a8,
        0.9,
        body ->
            List.of(
                new Solid(tutu, body.hips(), tulle),
                new Solid(Lathe.ball(0.058), body.head().moved(0, 0.15, -0.05), bun)));
  }

  static Costume flamenco() {
    Paint silk = Fabrics.brocade(0xf8a818, 0xe0401c, 0xfff0c0, 13);
    Paint pleats = Fabrics.pleated(silk);
    Paint frill = Fabrics.pleated(Fabrics.hoops(0xe0301c, 0xffd060, 0.07));
    Paint rose = Fabrics.brocade(0xf03040, 0xa01020, 0xff8080, 50);
    Lathe skirt = Lathe.from(-0.5, 0.4).line(-0.1, 0.22).curve(0.1, 0.1);
    Lathe flounce = Lathe.from(-0.68, 0.53).line(-0.42, 0.33);
    Paint skin = Paint.plain(0xa86c48);
    return of(
        0xa86c48,
        0x1c1214,
        silk,
        skin,
        skin,
        0xc01c20,
        0.95,
        body ->
            List.of(
                new Solid(skirt, body.hips(), pleats),
                new Solid(flounce, body.hips(), frill),
                new Solid(Lathe.ball(0.045), body.head().moved(0.09, 0.08, 0.03), rose)));
  }

  static Costume ringmaster() {
    Paint coat = Fabrics.brocade(0x109898, 0x0c6880, 0x58d0c0, 17);
    Paint silk = Fabrics.hoops(0x34303c, 0xc83848, 0.3);
    Lathe hat = Lathe.from(0, 0.165).line(0.02, 0.098).line(0.2, 0.112).lid();
    Lathe tail = Lathe.from(-0.5, 0).curve(0, 0.17).curve(0.1, 0.1).flattened(0.35);
    Paint breeches = Fabrics.hoops(0xece4d0, 0xb8a888, 0.06);
    return of(
        0x845436,
        0x181010,
        Fabrics.tailcoat(coat),
        coat,
        breeches,
        0x282028,
        1.2,
        body ->
            List.of(
                new Solid(hat, body.head().pitched(-0.15).moved(0, 0.075, 0), silk),
                new Solid(tail, body.hips().moved(0, 0, -0.08).pitched(0.25), coat)));
  }

  static Costume pierrot() {
    Paint smock = Fabrics.brocade(0xf0f0f4, 0x3858c8, 0x90b8f0, 15);
    Paint trousers = Fabrics.hoops(0xf0f0f4, 0x3050b8, 0.09);
    Paint pompom = Fabrics.cloth(0xe83848);
    Lathe cap = Lathe.from(0, 0.105).line(0.28, 0.008);
    Lathe hem = Lathe.from(-0.2, 0.24).line(0.18, 0.12).flattened(0.75);
    return of(
        0xf4d4c0,
        0xc86020,
        smock,
        smock,
        trousers,
        0x283060,
        1.4,
        body -> {
          Pose crown = body.head().pitched(-0.2).rolled(0.2).moved(0, 0.075, 0);
          return List.of(
              ruff(body, 0xe83848),
              new Solid(hem, body.hips(), smock),
              new Solid(cap, crown, trousers),
              new Solid(Lathe.ball(0.032), crown.moved(0, 0.29, 0), pompom));
        });
  }

  /** Plain everyday clothes, with next to nothing for a matcher to hold on to. */
  static Costume visitor() {
    Paint jumper = Paint.plain(0x4c7898);
    return of(
        0xe0aa88,
        0x503018,
        jumper,
        jumper,
        Fabrics.cloth(0x404858),
        0x302828,
        1.2,
        body -> List.of());
  }

  private static Costume of(
      int skinHex,
      int hairHex,
      Paint top,
      Paint sleeves,
      Paint legs,
      int shoeHex,
      double looseness,
      Function<Skeleton, List<Solid>> extras) {
    return new Costume(
        Paint.plain(skinHex),
        Fabrics.face(skinHex),
        Fabrics.cloth(hairHex),
        top,
        sleeves,
        legs,
        Paint.plain(shoeHex),
        looseness,
        extras);
  }

  private static Solid ruff(Skeleton body, int hex) {
    return new Solid(
        Lathe.from(0.385, 0.17).line(0.46, 0.04), body.chest(), Fabrics.pleated(Paint.plain(hex)));
  }

  List<Solid> on(Skeleton body) {
    List<Solid> solids = new ArrayList<>(extras.apply(body));
    solids.add(new Solid(TORSO, body.chest(), top));
    solids.add(new Solid(NECK, body.chest(), skin));
    solids.add(new Solid(HEAD, body.head(), face));
    solids.add(new Solid(NOSE, body.head().moved(0, -0.015, 0.095), skin));
    solids.add(new Solid(HAIR, body.head().moved(0, 0.03, -0.024), hair));
    for (Skeleton.Limb arm : body.arms()) {
      solids.add(new Solid(bone(Skeleton.UPPER_ARM, 0.046, 0.034), arm.upper(), sleeves));
      solids.add(new Solid(bone(Skeleton.FOREARM, 0.035, 0.023), arm.lower(), sleeves));
      solids.add(new Solid(HAND, arm.end(), skin));
    }
    for (Skeleton.Limb leg : body.legs()) {
      solids.add(new Solid(bone(Skeleton.THIGH, 0.076, 0.05), leg.upper(), legs));
      solids.add(new Solid(bone(Skeleton.SHIN, 0.052, 0.029), leg.lower(), legs));
      solids.add(new Solid(SHOE, leg.end(), shoes));
    }
    return solids;
  }

  private Lathe bone(double length, double startRadius, double endRadius) {
    return Lathe.limb(length, startRadius * looseness, endRadius * looseness);
  }
}
