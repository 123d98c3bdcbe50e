/* global make, makeShape, showNumber */
/* exported MapMovers */
'use strict';
// The ships, trucks, vehicles and items on the map. Those that stand at one place are parked in rows.

/** Each points to the right. */
const OUTLINES = {
  ship: {width: 34, height: 13, path: 'M-17,-6.5H7Q14,-5 17,0Q14,5 7,6.5H-17Z'},
  truck: {width: 21, height: 9, path: 'M-10.5,-4.5H3.5V4.5H-10.5ZM5.5,-4H8.5L10.5,-2V2L8.5,4H5.5Z'},
  vehicle: {width: 14, height: 9, path: 'M-7,-4.5H3.5L7,0L3.5,4.5H-7Z'},
  dot: {width: 9, height: 9, path: 'M-4.5,0a4.5,4.5 0 1 0 9,0a4.5,4.5 0 1 0 -9,0Z'},
  item: {width: 8, height: 8, path: 'M-4,-4H4V4H-4Z'},
};
const CROSS = 'M-7,-7L7,7M-7,7L7,-7';
const TONES = ['purple', 'green', 'teal', 'brown', 'main', 'ink'];
const MOST_PARKED_ROWS = 3;  // of one kind

class MapMovers {
  /**
   * @param {MapTracks} tracks
   * @param {MapView} view
   */
  constructor(tracks, view) {
    const {map, siteNamed} = tracks;
    this.tracks = tracks;
    this.map = map;
    this.view = view;
    this.size = 1;
    /** @type {Map<number, MoverKind>} */
    this.kinds = new Map();
    this.beltEnds = new Set(map.belts.flat());
    const belts = new Set(map.belts.map((belt) => `${belt}`));
    for (const [, mover, from, load, to] of map.legs) {
      const [name, kind] = map.movers[mover];
      const found = this.kinds.get(kind) ||
          {tone: TONES[this.kinds.size % TONES.length], outline: OUTLINES.dot, carries: false};
      this.kinds.set(kind, found);
      if (load) found.carries = true;
      if (load || siteNamed.has(name)) found.outline = OUTLINES.vehicle;
      if (!found.carries && belts.has(`${from},${to}`)) found.outline = OUTLINES.item;
    }
    for (const [kind, found] of this.kinds) {
      const name = map.texts[kind];
      if (/(\b|container)(ship|vessel|barge|boat|tug|ferr(y|ie)|tanker)s?\b/i.test(name)) found.outline = OUTLINES.ship;
      if (/\b(truck|lorr(y|ie)|trailer|van)s?\b/i.test(name)) found.outline = OUTLINES.truck;
    }
    /** @type {(Point & {mover: Sighting})[]} */
    this.drawn = [];
  }

  /** @param {number} kind */
  lookOf(kind) {
    return /** @type {MoverKind} */ (this.kinds.get(kind));
  }

  /**
   * Parks those that stand at one place, the largest on the place and the others below. All keep off a belt.
   * @param {Sighting[]} movers
   * @returns {{spots: (Point & {mover: Sighting})[], left: number, box: Box}} relative to the place
   */
  park(movers) {
    const kinds = [...new Set(movers.map((mover) => mover.kind))];
    kinds.sort((a, b) => this.lookOf(b).outline.width - this.lookOf(a).outline.width || a - b);
    const spots = [];
    const beside = this.beltEnds.has(movers[0].place || 0) && this.lookOf(kinds[0]).outline !== OUTLINES.item;
    const top = this.size * (beside ? 8 : -(this.lookOf(kinds[0]).outline.height + 3) / 2);
    let [bottom, widest] = [top, 0];
    for (const kind of kinds.slice(0, 4)) {
      const {outline} = this.lookOf(kind);
      const [width, height] = [outline.width + 3, outline.height + 3].map((length) => length * this.size);
      const columns = Math.floor(76 / (outline.width + 3));
      const own = movers.filter((mover) => mover.kind === kind).slice(0, columns * MOST_PARKED_ROWS);
      const inRow = Math.min(columns, own.length);
      for (const [i, mover] of own.entries()) {
        spots.push({mover, x: (i % columns - (inRow - 1) / 2) * width,
                    y: bottom + (Math.floor(i / columns) + 0.5) * height});
      }
      bottom += Math.ceil(own.length / columns) * height;
      widest = Math.max(widest, inRow * width);
    }
    const left = movers.length - spots.length;
    return {spots, left, box: {x: -widest / 2, y: top, width: widest, height: bottom - top + (left > 0 ? 13 : 0)}};
  }

  /**
   * @param {Sighting[]} movers
   * @returns {Map<number, Sighting[]>}
   */
  static byPlace(movers) {
    const groups = new Map();
    for (const mover of movers) {
      if (mover.place === null) continue;
      if (!groups.has(mover.place)) groups.set(mover.place, []);
      groups.get(mover.place).push(mover);
    }
    return groups;
  }

  /**
   * One that is between two places. On a link it keeps to the right, so that those that meet can both be seen.
   * @param {Sighting} mover
   */
  onTheWay(mover) {
    const [from, to] = [this.view.points[mover.from], this.view.points[mover.to]];
    const angle = Math.atan2(to.y - from.y, to.x - from.x);
    const point = this.view.project(mover.x, mover.y);
    const {outline} = this.lookOf(mover.kind);
    const away = Math.min(...[from, to].map((end) => Math.hypot(end.x - point.x, end.y - point.y)));
    const onBelt = mover.length > 0 || outline === OUTLINES.item;
    const aside = onBelt ? 0 : Math.min(away / 4, this.size * (outline.height / 2 + 0.5));
    const half = Math.max(0.75, mover.length * Math.hypot(to.x - from.x, to.y - from.y) / 2 - 1);
    const path = mover.length > 0 ? `M${-half / this.size},-4H${half / this.size}V4H${-half / this.size}Z` : undefined;
    return {mover, x: point.x - aside * Math.sin(angle), y: point.y + aside * Math.cos(angle), angle, path};
  }

  /**
   * @param {Pick<Sighting, 'kind' | 'load' | 'absence'>} mover
   * @param {string} [path] in place of its kind's
   * @returns {Record<string, string>}
   */
  attributesOf({kind, load, absence}, path) {
    const {tone, outline, carries} = this.lookOf(kind);
    const state = absence === 'down' ? 'down' : absence ? 'off' : carries && !load ? 'empty' : 'full';
    return {'class': `mover ${state}`, 'style': `--tone: var(--${tone})`,
            'd': (path || outline.path) + (state === 'down' ? CROSS : '')};
  }

  /** @param {Sighting[]} movers */
  draw(movers) {
    const {view} = this;
    /** @type {(Point & {mover: Sighting, angle?: number, path?: string})[]} */
    const spots = [];
    const counts = view.layer('counts');
    counts.textContent = '';
    for (const [place, group] of MapMovers.byPlace(movers)) {
      const {x, y} = view.points[place];
      const {spots: parked, left, box} = this.park(group);
      spots.push(...parked.map((spot) =>
        ({mover: spot.mover, x: x + spot.x, y: y + spot.y, angle: spot.mover.leavesLeftward ? Math.PI : 0})));
      if (left === 0) continue;
      const count = counts.appendChild(makeShape('text', {x: `${x}`, y: `${y + box.y + box.height - 2}`}));
      count.textContent = `and ${showNumber(left)} more`;
    }
    for (const mover of movers) {
      if (mover.place === null) spots.push(this.onTheWay(mover));
    }
    const seen = this.drawn = spots.filter((spot) => view.shows(spot, 40));
    const layer = view.layer('movers');
    while (layer.children.length > seen.length) layer.children[seen.length].remove();
    for (const [i, {mover, x, y, angle = 0, path}] of seen.entries()) {
      const shape = layer.children[i] || layer.appendChild(makeShape('path', {}));
      const transform = `translate(${x} ${y}) rotate(${angle * 180 / Math.PI}) scale(${this.size})`;
      for (const [name, value] of Object.entries({...this.attributesOf(mover, path), transform})) {
        if (shape.getAttribute(name) !== value) shape.setAttribute(name, value);
      }
    }
  }

  /**
   * @param {Sighting} mover
   * @returns {string[]}
   */
  describe({name, kind, load, absence, from, to, place, moving}) {
    const [first, second] = [from, to].map((each) => this.map.places[each][0]);
    const where = place !== null ? `At ${this.map.places[place][0]}` :
      moving ? `From ${first} to ${second}` : `Stopped between ${first} and ${second}`;
    const cargo = load ? [`Carries ${load}`] : this.lookOf(kind).carries ? ['Empty'] : [];
    return [absence ? `${name}, ${absence}` : name, where, ...cargo];
  }

  /** @returns {HTMLElement[]} an entry for each kind, in each state that occurs */
  legend() {
    const entry = (/** @type {number} */ kind, /** @type {string} */ words, load = 'any', absence = '') => {
      const {width} = this.lookOf(kind).outline;
      const icon = makeShape('svg', {viewBox: `${-width / 2 - 2} -8 ${width + 4} 16`, style: `width: ${width + 4}px`});
      icon.append(makeShape('path', this.attributesOf({kind, load, absence})));
      return make('span', '', icon, ` ${this.map.texts[kind]}${words}`);
    };
    return [...this.kinds].slice(0, 2 * TONES.length).flatMap(([kind, {carries}]) => {
      const own = this.map.movers.filter((mover) => mover[1] === kind);
      const absences = new Set(own.flatMap(([name]) => this.tracks.absencesOf(name)));
      return [...carries ? [entry(kind, ', loaded'), entry(kind, ', empty', '')] : [entry(kind, '')],
              ...[...absences].sort().map((absence) => entry(kind, `, ${absence}`, '', absence))];
    });
  }
}
