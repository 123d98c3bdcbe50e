/* global make, byId, showTip, hideTip, MapView, SiteRow */
/* exported MapLabels */
'use strict';
// The labels of the map: the names of places, and the states of what stands there. No two overlap. A state that
// finds no room near its place, or has no place, is shown below the map, and a mere name is left out.

const MOST_NAMED_PLACES = 150;
const MOST_STATES_ON_MAP = 40;
const CELL = 6;  // pixels

/**
 * @param {Box} a
 * @param {Box} b
 */
function overlap(a, b) {
  return a.x < b.x + b.width + 2 && b.x < a.x + a.width + 2 && a.y < b.y + b.height + 2 && b.y < a.y + a.height + 2;
}

/** The room that is left on the field. Labels keep off all boxes, and off lines where they can. */
class FreeRoom {
  /** @param {MapView} view */
  constructor(view) {
    this.view = view;
    /** @type {Box[]} */
    this.boxes = [];
    /** @type {Set<number>} */
    this.crossed = new Set();
  }

  /** @param {Point[]} line */
  addLine([a, b]) {
    const steps = Math.ceil(Math.hypot(b.x - a.x, b.y - a.y) / CELL) + 1;
    for (let i = 0; i <= steps; ++i) {
      const [x, y] = [a.x + (b.x - a.x) * i / steps, a.y + (b.y - a.y) * i / steps];
      this.crossed.add(Math.floor(x / CELL) * 4096 + Math.floor(y / CELL));
    }
  }

  /** How much of the lines is under the box, or so near that what moves on them would be. */
  crossings(/** @type {Box} */ {x, y, width, height}) {
    let count = 0;
    for (let column = Math.floor(x / CELL) - 1; column <= (x + width) / CELL + 1; ++column) {
      for (let row = Math.floor(y / CELL) - 1; row <= (y + height) / CELL + 1; ++row) {
        if (this.crossed.has(column * 4096 + row)) ++count;
      }
    }
    return count;
  }

  /**
   * Takes the best free box of that size around `home`.
   * @param {Box} home
   * @param {{width: number, height: number}} size
   * @param {number[]} gaps how far it may be
   * @returns {Box | null}
   */
  take(home, {width, height}, gaps) {
    const sides = [[0, -1], [1, 0], [-1, 0], [0, 1], [1, -1], [-1, -1], [1, 1], [-1, 1]];
    const inside = (/** @type {number} */ at, /** @type {number} */ room) => Math.max(2, Math.min(room - 2, at));
    let best = null;
    for (const gap of gaps) {
      for (const [order, [right, down]] of sides.entries()) {
        const x = home.x + (home.width - width) / 2 + right * ((home.width + width) / 2 + gap);
        const y = home.y + (home.height - height) / 2 + down * ((home.height + height) / 2 + gap);
        const box = {x: inside(x, this.view.width - width), y: inside(y, this.view.height - height), width, height};
        if ((best !== null && best.cost <= gap) || this.boxes.some((other) => overlap(box, other))) continue;
        const cost = gap + order + 12 * this.crossings(box);
        if (best === null || cost < best.cost) best = {box, cost};
      }
    }
    if (best !== null) this.boxes.push(best.box);
    return best && best.box;
  }
}

class MapLabels {
  /**
   * @param {MapTracks} tracks
   * @param {MapView} view
   */
  constructor(tracks, view) {
    this.tracks = tracks;
    this.view = view;
    this.layer = byId('map-labels', HTMLElement);
    this.tray = byId('map-tray', HTMLElement);
    this.rows = tracks.map.sites.flatMap((site, index) => site[1] === 'unit' ? [] : [new SiteRow(tracks, index)]);
    /** @type {Map<string, SiteRow[]>} */
    const groups = new Map();
    for (const row of this.rows) {
      const key = row.from === null || row.to !== null ? `site ${row.index}` : `place ${row.from}`;
      groups.set(key, [...groups.get(key) || [], row]);
    }
    this.cards = [...groups.values()].map((rows) => this.makeCard(rows));
    // Each keeps the size of its fullest state, so that nothing shifts while the map plays.
    this.tray.append(...this.cards.map((card) => card.element));
    const widest = this.rows.map((row) => row.widest());
    for (let turn = 0; turn < 3; ++turn) {
      this.rows.forEach((row, i) => row.draw(widest[i][turn]));
      for (const card of this.cards) {
        card.width = Math.max(card.width, card.element.offsetWidth + 1);
        card.height = Math.max(card.height, card.element.offsetHeight);
      }
    }
    for (const {element, width} of this.cards) element.style.width = `${width}px`;
  }

  /** @param {SiteRow[]} rows */
  makeCard(rows) {
    const {from, to, name} = rows[0];
    const title = from === null || to !== null ? name : this.tracks.map.places[from][0];
    const element = make('div', 'map-label map-card', make('b', '', title),
        ...rows.map((row) => row.element(title)));
    for (const type of /** @type {const} */ (['pointermove', 'pointerdown'])) {
      element.addEventListener(type, (event) => showTip(event, [title, ...rows.map((row) => row.describe())]));
    }
    element.addEventListener('pointerleave', hideTip);
    return {element, from, to, width: 0, height: 0};
  }

  /** @param {(place: number) => Box} parkingOf the room that those who stand at a place may take, relative to it */
  arrange(parkingOf) {
    const {view, layer} = this;
    const room = new FreeRoom(view);
    const homeOf = (/** @type {number} */ place) => {
      const box = parkingOf(place);
      return {...box, x: box.x + view.points[place].x, y: box.y + view.points[place].y};
    };
    const seen = [...view.points.keys()].filter((place) => view.shows(view.points[place]));
    const named = seen.length <= MOST_NAMED_PLACES ? seen : [];
    room.boxes.push(...named.map(homeOf));
    if (named.length > 0) view.lines([...view.map.links, ...view.map.belts]).forEach((line) => room.addLine(line));
    /** @type {Point[][]} */
    const leaders = [];
    /** @type {(element: HTMLElement, box: Box, at: Point) => void} */
    const put = (element, {x, y, width, height}, at) => {
      Object.assign(element.style, {left: `${x}px`, top: `${y}px`});
      const edge = {x: Math.max(x, Math.min(x + width, at.x)), y: Math.max(y, Math.min(y + height, at.y))};
      if (Math.hypot(edge.x - at.x, edge.y - at.y) > 12) leaders.push([at, edge]);
      room.addLine([at, edge]);
    };
    layer.textContent = '';
    const titled = new Set();
    for (const card of this.cards) {
      const {element, from, to} = card;
      const [a, b] = from === null ? [] : [view.points[from], view.points[to === null ? from : to]];
      const at = a && b && {x: (a.x + b.x) / 2, y: (a.y + b.y) / 2};
      const fits = from !== null && at && view.shows(at) && layer.children.length < MOST_STATES_ON_MAP;
      const gaps = view.width < 600 ? [4, 16, 32] : [4, 16, 32, 56, 88];
      const box = fits && room.take(to === null ? homeOf(from) : {...at, width: 0, height: 0}, card, gaps);
      (box ? layer : this.tray).append(element);
      if (box && at) put(element, box, at);
      if (box && to === null) titled.add(from);
    }
    const places = named.filter((place) => !titled.has(place));
    const names = places.map((place) => layer.appendChild(make('div', 'map-label', view.map.places[place][0])));
    const sizes = names.map((name) => ({width: name.offsetWidth + 1, height: name.offsetHeight}));
    for (const [i, place] of places.entries()) {
      const box = room.take(homeOf(place), sizes[i], [3, 10, 22]);
      if (box) put(names[i], box, view.points[place]);
      else names[i].remove();
    }
    view.layer('leaders').setAttribute('d', MapView.pathOf(leaders));
  }

  /** @param {number} time */
  draw(time) {
    /** @type {[number, number][]} */
    const closed = [];
    for (const row of this.rows) {
      row.draw(this.tracks.stateAt(row.index, time));
      const {from, to, state} = row;
      if (from !== null && to !== null && state !== null && state.capacity === 0) closed.push([from, to]);
    }
    this.view.layer('closed').setAttribute('d', MapView.pathOf(this.view.lines(closed)));
  }

  /** @returns {HTMLElement[]} an entry for each state that occurs */
  legend() {
    const occurs = (/** @type {(state: SiteState, row: SiteRow) => boolean} */ test) =>
      this.rows.some((row) => row.states.some((state) => test(state, row)));
    const hasUnits = occurs((_, row) => row.kind === 'units');
    /** @type {[string, string, boolean][]} */
    const entries = [
      ['pip busy', 'busy', hasUnits], ['pip idle', 'idle', hasUnits],
      ['pip down', 'down', occurs((state) => state.down > 0)],
      ['pip off', 'off duty', occurs((state, row) => state.off > 0 && !row.isClosed(state.capacity))],
      ['pip waiter', 'waiting', occurs((state) => state.queue > 0)],
      ['closed-link', 'closed', occurs((state, row) => row.to !== null && !row.isBelt && state.capacity === 0)],
      ['closed-link', 'stopped', occurs((state, row) => row.isBelt && state.capacity === 0)],
    ];
    return entries.filter((entry) => entry[2]).map(([name, words]) => make('span', '', make('i', name), ` ${words}`));
  }
}
