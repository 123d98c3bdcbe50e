/* global lastAtOrBefore */
/* exported MapTracks */
'use strict';
// What is where on the map at any time, in the model's coordinates.

/**
 * @template {Leg | SiteChange} Entry
 * @param {Entry[]} entries
 * @param {number} count of their owners
 * @returns {Entry[][]}
 */
function byOwner(entries, count) {
  const tracks = Array.from({length: count}, () => /** @type {Entry[]} */ ([]));
  for (const entry of entries) tracks[entry[1]].push(entry);
  return tracks;
}

/**
 * @param {SiteChange[]} track
 * @param {number} elapsed
 * @returns {SiteChange | null}
 */
function changeAt(track, elapsed) {
  if (track.length === 0 || elapsed < track[0][0]) return null;
  return track[lastAtOrBefore(track.length, (i) => track[i][0], elapsed)];
}

/** @param {SiteChange | null} change of a pool's unit */
function absenceIn(change) {
  return change === null ? '' : change[5] ? 'down' : change[6] ? 'off duty' : '';
}

class MapTracks {
  /** @param {SiteMap} map */
  constructor(map) {
    this.map = map;
    this.legs = byOwner(map.legs, map.movers.length);
    this.changes = byOwner(map.changes, map.sites.length);
    /** A vehicle has the name of its pool's unit, which says when it is absent. */
    this.siteNamed = new Map(map.sites.map((site, index) => [site[0], index]));
  }

  /**
   * @param {SiteChange | null} change
   * @returns {SiteState | null}
   */
  static stateOf(change) {
    if (change === null) return null;
    const [, , value, capacity, queue, down = 0, off = 0] = change;
    return {value, capacity, queue, down, off};
  }

  /**
   * Null before the site is made.
   * @param {number} site
   * @param {number} time
   */
  stateAt(site, time) {
    return MapTracks.stateOf(changeAt(this.changes[site], this.elapsedAt(time)));
  }

  /**
   * Rounded as the recorded times are, so that what happens at `time` has happened.
   * @param {number} time
   */
  elapsedAt(time) {
    return Number((time - this.map.from).toPrecision(9));
  }

  /**
   * @param {number} time
   * @returns {Sighting[]}
   */
  moversAt(time) {
    const elapsed = this.elapsedAt(time);
    const sightings = [];
    for (const track of this.legs) {
      if (elapsed < track[0][0]) continue;
      const index = lastAtOrBefore(track.length, (i) => track[i][0], elapsed);
      if (track[index].length === 2) continue;
      const sighting = this.sight(track[index], elapsed);
      const next = track.slice(index + 1, index + 4).find((leg) => leg[5]) || track[index];
      const [from, to] = [next[2], next.length > 4 ? next[4] : next[2]].map((place) => this.map.places[place || 0]);
      sightings.push(Object.assign(sighting, {leavesLeftward: to[1] < from[1]}));
    }
    return sightings;
  }

  /**
   * @param {Leg} leg
   * @param {number} elapsed
   * @returns {Omit<Sighting, 'leavesLeftward'>}
   */
  sight([since, mover, from = 0, load = 0, to = from, duration = 0, start = 0, end = 1, length = 0], elapsed) {
    const {places, texts, movers} = this.map;
    const done = duration > 0 ? Math.min(1, (elapsed - since) / duration) : 1;
    const share = done < 1 ? start + (end - start) * done : end;
    const moving = done < 1 && start !== end && from !== to;
    const atEnd = !moving && length === 0 && (share === 0 || share === 1);
    const place = from === to || (atEnd && share === 0) ? from : atEnd ? to : null;
    const along = (/** @type {1 | 2} */ axis) =>
      places[from][axis] + (places[to][axis] - places[from][axis]) * (share - length / 2);
    const [name, kind] = movers[mover];
    const site = this.siteNamed.get(name);
    const absence = site === undefined ? '' : absenceIn(changeAt(this.changes[site], elapsed));
    return {name: texts[name], kind, load: texts[load], absence, from, to, place, moving, length, x: along(1),
            y: along(2)};
  }

  /**
   * The ways in which a mover is absent at some time.
   * @param {number} name
   */
  absencesOf(name) {
    const site = this.siteNamed.get(name);
    return site === undefined ? [] : this.changes[site].map(absenceIn).filter((absence) => absence);
  }

  /** Who is where at some times that are spread over the stretch. */
  samples(count = 60) {
    const {from, to} = this.map;
    const times = Array.from({length: count}, (_, i) => from + (to - from) * (i + 0.5) / count);
    return times.map((time) => ({time, movers: this.moversAt(time)}));
  }

  /** The median time of a motion, or null if nothing moves. */
  usualDuration() {
    const durations = Float64Array.from(this.map.legs.map((leg) => leg[5] || 0).filter((each) => each > 0)).sort();
    return durations.length > 0 ? durations[durations.length >> 1] : null;
  }

  /** When a queue first is as long as any gets, or null if nobody waits. */
  longestQueue() {
    const longest = this.map.changes.reduce((a, b) => b[4] > a[4] ? b : a, [0, 0, 0, null, 0]);
    return longest[4] > 0 ? this.map.from + longest[0] : null;
  }
}
