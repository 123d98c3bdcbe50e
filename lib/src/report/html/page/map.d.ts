// The map as MapJson writes it, and what its scripts pass to each other. This file is for the type checker.

/**
 * It holds until the mover's next. With no `from`, the mover has left the map; with no `to`, it stands at `from`.
 * `start`, `end` and `length` are shares of the way.
 */
type Leg = [elapsed: number, mover: number, from?: number, load?: number, to?: number, duration?: number,
            start?: number, end?: number, length?: number];

type SiteChange = [elapsed: number, site: number, value: number, capacity: number | null, queue: number,
                   down?: number, off?: number];

/** Names, kinds and loads are indexes into `texts`, whose first is empty. `elapsed` counts from `from`. */
interface SiteMap {
  from: number;
  to: number;
  places: [name: string, x: number, y: number][];
  links: [from: number, to: number][];
  belts: [from: number, to: number][];
  movers: [name: number, kind: number][];
  legs: Leg[];
  /** One with both places is on a link. Of a pool's 'unit' that has no place, only the absences are known. */
  sites: [name: number, kind: 'units' | 'amount' | 'line' | 'unit', from: number | null, to: number | null][];
  changes: SiteChange[];
  texts: string[];
}

interface Point {
  x: number;
  y: number;
}

interface Box extends Point {
  width: number;
  height: number;
}

interface SiteState {
  value: number;
  capacity: number | null;
  queue: number;
  down: number;
  off: number;
}

/** A mover at one time, with its middle in the model's coordinates. */
interface Sighting extends Point {
  name: string;
  kind: number;
  load: string;
  absence: string;
  from: number;
  to: number;
  /** Where it stands, or null if it is between two places. */
  place: number | null;
  moving: boolean;
  length: number;
  /** One that stands faces the way that it will go. */
  leavesLeftward: boolean;
}

/** How those of one kind are drawn. */
interface MoverKind {
  tone: string;
  outline: {width: number, height: number, path: string};
  carries: boolean;
}
