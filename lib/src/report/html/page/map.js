/* global byId, openSection, onClick, showTip, hideTip, MapTracks, MapView, MapMovers, MapLabels, MapClock */
/* exported showMap */
'use strict';
// The map: puts its parts together, and answers the pointer and the keys.

class MapSection {
  /**
   * @param {Recording} recording
   * @param {SiteMap} map
   * @param {Replay | null} replay
   */
  constructor(recording, map, replay) {
    this.replay = replay;
    this.tracks = new MapTracks(map);
    this.view = new MapView(map);
    this.movers = new MapMovers(this.tracks, this.view);
    this.labels = new MapLabels(this.tracks, this.view);
    this.clock = new MapClock(recording, this.tracks, (time) => this.draw(time));
    /** @type {PointerEvent | null} where the pointer rests on the field */
    this.pointer = null;
    /** @type {Map<number, Sighting[][]>} who stands at each place, at some times */
    this.crowds = new Map();
    const samples = this.tracks.samples();
    for (const {movers} of samples) {
      for (const [place, group] of MapMovers.byPlace(movers)) {
        this.crowds.set(place, [...this.crowds.get(place) || [], group]);
      }
    }
    // The start shows an empty system, which says little on paper.
    const interest = samples.map(({time, movers}) => new Set(movers.map((mover) => mover.kind)).size *
        (time < (recording.warmup || 0) ? 1 : 1.2) +
        movers.filter((mover) => mover.moving).length / (1 + map.movers.length));
    const most = Math.max(...interest);
    this.clock.time = most > 0 ? samples[interest.indexOf(most)].time : map.from;
  }

  /** Draws all that depends on the view. */
  arrange() {
    const {view, movers} = this;
    movers.size = view.drawGround();
    this.labels.arrange((place) => {
      const boxes = (this.crowds.get(place) || []).map((group) => movers.park(group).box);
      const width = Math.max(8, ...boxes.map((box) => box.width));
      const top = Math.min(-4, ...boxes.map((box) => box.y));
      return {x: -width / 2, y: top, width, height: Math.max(4, ...boxes.map((box) => box.y + box.height)) - top};
    });
    for (const id of ['map-out', 'map-all']) byId(id, HTMLButtonElement).disabled = view.zoom === 1;
    view.field.classList.toggle('zoomed', view.zoom > 1);
    this.clock.show(this.clock.time);
  }

  /** @param {number} time */
  draw(time) {
    this.movers.draw(this.tracks.moversAt(time));
    this.labels.draw(time);
    byId('map-steps', HTMLButtonElement).disabled = this.replay === null || !this.replay.covers(time);
    if (this.pointer !== null) this.point(this.pointer);
  }

  /** @param {MouseEvent} event */
  pointOf({clientX, clientY}) {
    const {field} = this.view;
    const {left, top} = field.getBoundingClientRect();
    return {x: clientX - left - field.clientLeft, y: clientY - top - field.clientTop};
  }

  /** Names the nearest mover, or else the nearest place. */
  point(/** @type {PointerEvent} */ event) {
    const at = this.pointOf(event);
    const nearest = (/** @type {Point[]} */ points) => {
      const distances = points.map(({x, y}) => Math.hypot(x - at.x, y - at.y));
      const least = distances.reduce((a, b) => Math.min(a, b), 16);
      return distances.indexOf(least);
    };
    const spot = this.movers.drawn[nearest(this.movers.drawn)];
    const place = spot ? null : this.view.map.places[nearest(this.view.points)];
    if (spot) showTip(event, this.movers.describe(spot.mover));
    else if (place) showTip(event, [place[0]]);
    else hideTip();
  }

  /**
   * @param {number} factor
   * @param {Point} [fixed]
   */
  zoom(factor, fixed) {
    this.view.zoomBy(factor, fixed);
    this.arrange();
  }

  pan(/** @type {number} */ right, /** @type {number} */ down) {
    this.view.pan(right, down);
    this.arrange();
  }

  followPointer() {
    const {field} = this.view;
    /** @type {PointerEvent | null} */
    let dragged = null;
    const follow = (/** @type {PointerEvent} */ event) => {
      const onCard = event.target instanceof Element && event.target.closest('.map-card') !== null;
      this.pointer = onCard ? null : event;
      if (dragged !== null && event.buttons === 1 && this.view.zoom > 1) {
        this.pan(dragged.clientX - event.clientX, dragged.clientY - event.clientY);
      } else if (!onCard) {
        this.point(event);
      }
      dragged = event.buttons === 1 ? event : null;
    };
    field.addEventListener('pointermove', follow);
    field.addEventListener('pointerdown', (event) => {
      dragged = null;
      follow(event);
    });
    field.addEventListener('pointerleave', (event) => {
      this.pointer = dragged = null;
      if (event.pointerType !== 'touch') hideTip();
    });
    field.addEventListener('wheel', (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoom(event.deltaY < 0 ? 1.25 : 0.8, this.pointOf(event));
    }, {passive: false});
  }

  followKeys() {
    /** @type {Record<string, () => void>} */
    const plain = {...this.clock.keys(), '+': () => this.zoom(2), '=': () => this.zoom(2), '-': () => this.zoom(0.5)};
    /** @type {Record<string, () => void>} */
    const shifted = {
      ArrowLeft: () => this.pan(-60, 0), ArrowRight: () => this.pan(60, 0),
      ArrowUp: () => this.pan(0, -60), ArrowDown: () => this.pan(0, 60),
    };
    for (const element of [this.view.field, this.clock.scrubber]) {
      element.addEventListener('keydown', (event) => {
        const action = (event.shiftKey && shifted[event.key]) || plain[event.key];
        if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
        event.preventDefault();
        action();
      });
    }
  }
}

/**
 * @param {Recording} recording
 * @param {Replay | null} replay
 */
function showMap(recording, replay) {
  if (recording.map === null) return;
  // It is what most readers came to see, so it does not wait below the tables.
  const answer = document.getElementById('answer');
  if (answer !== null) answer.after(byId('map', HTMLElement));
  openSection('map', recording.notes.map);
  const section = new MapSection(recording, recording.map, replay);
  const {tracks, view, clock} = section;
  byId('map-legend', HTMLElement).append(...section.movers.legend(), ...section.labels.legend());
  const longest = tracks.longestQueue();
  byId('map-busiest', HTMLElement).hidden = longest === null;
  byId('map-steps', HTMLElement).hidden = replay === null;
  onClick('map-start', () => clock.goTo(clock.from));
  onClick('map-busiest', () => clock.goTo(longest || 0));
  onClick('map-in', () => section.zoom(2));
  onClick('map-out', () => section.zoom(0.5));
  onClick('map-all', () => section.zoom(0));
  onClick('map-steps', () => {
    clock.player.pause();
    if (replay !== null) replay.goTo(replay.frameAt(clock.time));
    byId('replay', HTMLElement).scrollIntoView();
  });
  section.followPointer();
  section.followKeys();
  const resize = () => {
    if (view.field.clientWidth === view.width) return;
    view.resize();
    section.arrange();
  };
  new ResizeObserver(() => window.requestAnimationFrame(resize)).observe(view.field);
  window.matchMedia('print').addListener(resize);
  resize();
}
