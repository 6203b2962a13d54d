import type { Catalog } from '../model/catalog';
import { Navigator } from './navigator';
import { Region } from './region';
import { Room } from './room';
import { Walker } from './walker';

/** The viewpoints that a rig can show. */
export type Area = Region | Room;
/** What moves the virtual camera through them. */
export type Pilot = Navigator | Walker;

export function areaOf(catalog: Catalog): Area {
  return catalog.layout === 'spherical' ? new Room(catalog) : new Region(catalog);
}

/** At the viewpoint of the pilot before, if that had the same kind of rig. */
export function pilotOf(area: Area, earlier?: Pilot): Pilot {
  if (area instanceof Room) {
    const walker = new Walker(area);
    if (earlier instanceof Walker) walker.follow(earlier);
    return walker;
  }
  const navigator = new Navigator(area);
  if (earlier instanceof Navigator) navigator.follow(earlier);
  return navigator;
}
