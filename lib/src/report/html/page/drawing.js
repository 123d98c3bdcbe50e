/* exported makeDrawing, steps */
'use strict';
// Stepped lines and areas, in a square of 1000 that is stretched over its parent.

/**
 * The corners of a stepped line, as SVG points.
 * @param {number[]} xs one more than `ys`
 * @param {number[]} ys
 * @returns {string[]}
 */
function steps(xs, ys) {
  return ys.flatMap((y, i) => [`${xs[i]},${y}`, `${xs[i + 1]},${y}`]);
}

/** @returns {{svg: SVGElement, draw: (className: string, points: string[]) => void}} */
function makeDrawing() {
  const namespace = 'http://www.w3.org/2000/svg';
  const svg = document.createElementNS(namespace, 'svg');
  svg.setAttribute('viewBox', '0 0 1000 1000');
  svg.setAttribute('preserveAspectRatio', 'none');
  return {
    svg,
    draw(className, points) {
      const path = document.createElementNS(namespace, 'path');
      path.setAttribute('class', className);
      path.setAttribute('d', `M${points.join(' ')}`);
      svg.append(path);
    },
  };
}
