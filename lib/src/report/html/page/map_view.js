/* global byId */
/* exported MapView, makeShape */
'use strict';
// The part of the map that is in view, and the ground: its places, links and belts.

const MOST_ZOOM = 1000;

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @returns {SVGElement}
 */
function makeShape(tag, attributes) {
  const shape = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  return shape;
}

class MapView {
  /** @param {SiteMap} map */
  constructor(map) {
    this.map = map;
    this.field = byId('map-field', HTMLElement);
    const range = (/** @type {1 | 2} */ axis) => {
      const values = Float64Array.from(map.places, (place) => place[axis]).sort();
      const [low, high] = [values[0] / 2, values[values.length - 1] / 2];
      return {middle: high + low, half: high - low};
    };
    this.across = range(1);
    this.upward = range(2);
    this.center = {x: this.across.middle, y: this.upward.middle};
    this.zoom = 1;
    this.width = this.height = 0;
    /** Pixels for a unit of the model's, when all is in view. */
    this.fit = 1;
    /** @type {Point[]} of the places */
    this.points = [];
  }

  /** Gives the field a height that suits the map's shape, and leaves a margin for labels. */
  resize() {
    this.width = this.field.clientWidth;
    const margin = {x: Math.min(110, this.width / 8), y: 75};
    const fit = Math.min((this.width / 2 - margin.x) / this.across.half, (310 - margin.y) / this.upward.half);
    this.fit = fit > 0 && Number.isFinite(fit) ? fit : 1;
    this.height = Math.round(Math.max(280, 2 * (this.fit * this.upward.half + margin.y)));
    this.field.style.height = `${this.height}px`;
  }

  /**
   * @param {number} x
   * @param {number} y
   * @returns {Point} in pixels of the field
   */
  project(x, y) {
    const scale = this.fit * this.zoom;
    return {x: this.width / 2 + (x - this.center.x) * scale, y: this.height / 2 - (y - this.center.y) * scale};
  }

  /**
   * @param {Point} point
   * @param {number} margin
   */
  shows({x, y}, margin = 0) {
    return x >= -margin && x <= this.width + margin && y >= -margin && y <= this.height + margin;
  }

  /**
   * Moves the view by that many pixels, but not off the map.
   * @param {number} right
   * @param {number} down
   */
  pan(right, down) {
    const within = (/** @type {number} */ value, /** @type {{middle: number, half: number}} */ {middle, half}) => {
      const reach = this.zoom > 1 ? half : 0;
      return Math.max(middle - reach, Math.min(middle + reach, value));
    };
    const scale = this.fit * this.zoom;
    this.center = {x: within(this.center.x + right / scale, this.across),
                   y: within(this.center.y - down / scale, this.upward)};
  }

  /**
   * @param {number} factor
   * @param {Point} fixed the point of the field that stays where it is
   */
  zoomBy(factor, fixed = {x: this.width / 2, y: this.height / 2}) {
    const before = this.zoom;
    this.zoom = Math.max(1, Math.min(MOST_ZOOM, before * factor));
    const growth = this.zoom / before - 1;
    this.pan((fixed.x - this.width / 2) * growth, (fixed.y - this.height / 2) * growth);
  }

  /** The part of a line that is in view or near it, since a browser draws a very long one badly. */
  clip(/** @type {Point} */ a, /** @type {Point} */ b) {
    let [first, last] = [0, 1];
    for (const [from, to, size] of [[a.x, b.x, this.width], [a.y, b.y, this.height]]) {
      if (from === to && (from < -20 || from > size + 20)) return null;
      if (from === to) continue;
      const ends = [(-20 - from) / (to - from), (size + 20 - from) / (to - from)];
      first = Math.max(first, Math.min(...ends));
      last = Math.min(last, Math.max(...ends));
    }
    const at = (/** @type {number} */ share) => ({x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share});
    return first <= last ? [at(first), at(last)] : null;
  }

  /**
   * @param {[number, number][]} links
   * @returns {Point[][]} the ends of those that are in view
   */
  lines(links) {
    return links.flatMap(([from, to]) => {
      const line = this.clip(this.points[from], this.points[to]);
      return line === null ? [] : [line];
    });
  }

  /** @param {Point[][]} lines */
  static pathOf(lines) {
    const text = (/** @type {Point} */ {x, y}) => `${x.toFixed(1)},${y.toFixed(1)}`;
    return lines.map((line) => `M${line.map(text).join(' ')}`).join('');
  }

  /** Arrowheads along a belt, which show its direction. */
  static arrows(/** @type {Point[]} */ [a, b]) {
    const length = Math.hypot(b.x - a.x, b.y - a.y);
    const [dx, dy] = [(b.x - a.x) / length, (b.y - a.y) / length];
    const count = Math.floor(length / 24);
    return Array.from({length: count}, (_, i) => {
      const at = (i + 0.5) * length / count;
      return [[-2, -3], [2, 0], [-2, 3]].map(([ahead, aside]) =>
        ({x: a.x + dx * (at + ahead) - dy * aside, y: a.y + dy * (at + ahead) + dx * aside}));
    });
  }

  /** @returns {number} the size for what is drawn on it, below 1 where room is short */
  drawGround() {
    this.points = this.map.places.map(([, x, y]) => this.project(x, y));
    const seen = this.points.filter((point) => this.shows(point));
    const spacing = Math.sqrt(this.width * this.height / Math.max(1, seen.length));
    const size = Math.max(0.35, Math.min(1, spacing / 40, this.width * this.zoom / 480));
    const belts = this.lines(this.map.belts);
    const draw = (/** @type {string} */ name, /** @type {Point[][]} */ lines) =>
      this.layer(name).setAttribute('d', MapView.pathOf(lines));
    this.field.style.setProperty('--size', `${size ** 2}`);
    draw('links', this.lines(this.map.links));
    draw('belts', belts);
    draw('arrows', belts.flatMap(MapView.arrows));
    draw('places', seen.map((point) => [point, point]));
    return size;
  }

  /** @param {string} name */
  layer(name) {
    return this.field.getElementsByClassName(`map-${name}`)[0];
  }
}
