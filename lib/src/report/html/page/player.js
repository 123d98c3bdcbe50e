/* exported Player */
'use strict';
// The button that plays and pauses the replay or the map.

class Player {
  /**
   * @param {HTMLElement} button
   * @param {() => void} begin is called before it plays
   * @param {(seconds: number) => boolean} advance shows that much more, and says whether anything is left
   */
  constructor(button, begin, advance) {
    this.button = button;
    this.begin = begin;
    this.advance = advance;
    /** @type {number | null} */
    this.animation = null;
    button.addEventListener('click', () => this.toggle());
  }

  toggle() {
    if (this.animation !== null) return this.pause();
    this.begin();
    this.button.textContent = 'Pause';
    let before = window.performance.now();
    const tick = (/** @type {number} */ now) => {
      const seconds = Math.max(0, Math.min(0.25, (now - before) / 1000));
      before = now;
      if (this.advance(seconds)) this.animation = window.requestAnimationFrame(tick);
      else this.pause();
    };
    this.animation = window.requestAnimationFrame(tick);
  }

  pause() {
    if (this.animation !== null) window.cancelAnimationFrame(this.animation);
    this.animation = null;
    this.button.textContent = 'Play';
  }
}
