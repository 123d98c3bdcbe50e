/* global showNumber, layOutFlow, flowTitle, flowFacts, flowStateAt */
/* exported FlowDrawing */
'use strict';
// The flow diagram as SVG, from left to right or from top to bottom.

const FLOW_LINE = 17;
const FLOW_PADDING = 9;
const FLOW_WIDEST_TEXT = 190;
const FLOW_LOOP = 18;  // from a box to the label of its loop
const flowRuler = /** @type {CanvasRenderingContext2D} */ (document.createElement('canvas').getContext('2d'));

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(string | Node)[]} children
 * @returns {SVGElement}
 */
function flowShape(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

/**
 * @param {string} whole
 * @param {string} style 'name' or 'flag' for bold type, as in flow.css
 * @returns {{text: string, style: string, width: number}} cut, if it is too wide for a box
 */
function fitFlowText(whole, style) {
  const type = {name: 'bold 14px', flag: 'bold 12px'}[style] || '12px';
  flowRuler.font = `${type} ${window.getComputedStyle(document.body).fontFamily}`;
  let text = whole;
  for (const letters = [...whole]; flowRuler.measureText(text).width > FLOW_WIDEST_TEXT; letters.pop()) {
    text = `${letters.join('')}…`;
  }
  return {text, style, width: flowRuler.measureText(text).width};
}

class FlowDrawing {
  /**
   * @param {Recording} recording
   * @param {boolean} downward
   */
  constructor(recording, downward) {
    this.recording = recording;
    this.flow = recording.flow;
    this.downward = downward;
    this.contents = this.flow.nodes.map((node, i) => this.contentsOf(node, i));
    this.layout = layOutFlow(this.flow, (node) => {
      const loop = this.flow.arrows.find(({from, to}) => from === node && to === node);
      const {width, height} = this.contents[node];
      return {size: this.turn(width, height), margin: loop ? FLOW_LOOP + this.labelSize(loop)[1] : 0};
    }, (arrow) => this.labelSize(arrow));
    this.size = this.turn(...this.layout.size);
    /** @type {((time: number) => void)[]} */
    this.followers = [];
  }

  /**
   * From along and across to x and y, and back.
   * @param {number} a
   * @param {number} b
   * @returns {[number, number]}
   */
  turn(a, b) {
    return this.downward ? [b, a] : [a, b];
  }

  /** @param {FlowArrow} arrow */
  labelOf({from, to, count}) {
    return `${showNumber(count)}${from === to ? ' come again' : ''}`;
  }

  /** @param {FlowArrow} arrow */
  labelSize(arrow) {
    return this.turn(fitFlowText(this.labelOf(arrow), 'fact').width + 10, FLOW_LINE);
  }

  /**
   * @param {FlowNode} node
   * @param {number} index
   */
  contentsOf(node, index) {
    const lines = [
      ...index === this.flow.bottleneck ? [fitFlowText('BOTTLENECK', 'flag')] : [],
      ...flowTitle(node).map((text) => fitFlowText(text, 'name')),
      ...flowFacts(this.recording, node).map((text) => fitFlowText(text, 'fact')),
    ];
    const component = node.component === null ? null : this.recording.components[node.component];
    const states = component ? component.times.map((time) => flowStateAt(component, time)) : [];
    const longest = states.flatMap(({use, queue}) => [use, queue || 'none waiting'])
        .reduce((a, b) => b.length > a.length ? b : a, '');
    const stateLines = component === null ? 0 : component.value && component.queue ? 2 : 1;
    const widths = [...lines, fitFlowText(longest, 'flag')].map((line) => line.width);
    const width = Math.max(...widths) + 2 * FLOW_PADDING + 4;
    const height = (lines.length + stateLines) * FLOW_LINE + (component ? 6 : 0) + 2 * FLOW_PADDING - 4;
    return {lines, component, width, height};
  }

  /** @param {number} index */
  drawBox(index) {
    const node = this.flow.nodes[index];
    const {lines, component, width, height} = this.contents[index];
    const [x, y] = this.turn(this.layout.boxes[index].along, this.layout.boxes[index].across);
    const write = (/** @type {number} */ row, /** @type {string} */ style, text = '') =>
      flowShape('text', {class: style, x: width / 2, y: FLOW_PADDING + (row + 0.65) * FLOW_LINE}, text);
    const isEnd = ['source', 'exit', 'loss'].includes(node.role);
    const box = flowShape('g', {
      class: `flow-box flow-${node.role}${index === this.flow.bottleneck ? ' bottleneck' : ''}`,
      transform: `translate(${x - width / 2} ${y - height / 2})`,
    }, flowShape('title', {}, [node.name, ...flowFacts(this.recording, node)].join('\n')),
    flowShape('rect', {width, height, rx: isEnd ? height / 2 : 5}),
    ...lines.map(({text, style}, row) => write(row, style, text)));
    if (component === null) return box;

    const top = FLOW_PADDING + lines.length * FLOW_LINE + 1;
    const gauge = flowShape('rect', {class: 'flow-gauge', x: 3, y: top + 2, height: FLOW_LINE});
    const use = write(lines.length + 0.3, 'use');
    const queue = write(lines.length + (component.value ? 1.3 : 0.3), 'waiting');
    box.append(gauge, flowShape('path', {class: 'divide', d: `M3,${top}H${width - 3}`}), use, queue);
    this.followers.push((time) => {
      const state = flowStateAt(component, time);
      gauge.setAttribute('width', `${state.share * (width - 6)}`);
      use.textContent = state.use;
      queue.textContent = state.queue || (component.queue ? 'none waiting' : '');
      queue.setAttribute('class', state.queue ? 'waiting' : 'nobody');
    });
    return box;
  }

  /**
   * @param {FlowArrow} arrow
   * @param {string} line
   * @param {number[]} tip along and across, and the steps to the arrowhead's base
   * @param {[number, number]} label along and across
   * @param {boolean} backward
   */
  drawArrow(arrow, line, [along, across, backAlong, backAcross], label, backward) {
    const {nodes, arrows} = this.flow;
    const thickness = 1.2 + 4 * arrow.count / arrows[0].count;
    const spread = (3 + 0.7 * thickness) / 10;
    const corners = [1, -1].map((side) =>
      this.turn(along + backAlong + side * spread * backAcross, across + backAcross + side * spread * backAlong));
    const [x, y] = this.turn(...label);
    const [width, height] = this.turn(...this.labelSize(arrow));
    const tip = [`From ${nodes[arrow.from].name} to ${nodes[arrow.to].name}`,
      ...arrow.kinds.map(([name, count]) => `${name}: ${showNumber(count)}`)];
    const sort = nodes[arrow.to].role === 'loss' ? ' lost' : backward ? ' backward' : '';
    return flowShape('g', {class: `flow-arrow${sort}`}, flowShape('title', {}, tip.join('\n')),
        flowShape('path', {d: line, 'stroke-width': thickness}),
        flowShape('polygon', {points: [this.turn(along, across), ...corners].join(' ')}),
        flowShape('rect', {x: x - width / 2, y: y - height / 2, width, height, rx: 4}),
        flowShape('text', {x, y: y + 4}, this.labelOf(arrow)));
  }

  /**
   * Straight through each layer, and bent between them.
   * @param {FlowRoute} route
   */
  drawRoute({arrow, backward, cells, label, ports}) {
    const last = cells.length - 1;
    const runs = cells.map((cell, i) => {
      const [start, end] = this.layout.layers[cell.layer];
      if (i === 0) return [cell.along + cell.size[0] / 2, end, ports[0]];
      return i === last ? [start, cell.along - cell.size[0] / 2, ports[1]] : [start, end, cell.across];
    }).map(([start, end, across]) => backward ? [end, start, across] : [start, end, across]);
    if (backward) runs.reverse();
    const back = backward ? 10 : -10;
    const tip = [runs[last][1], runs[last][2], back, 0];
    runs[last][1] += 0.9 * back;
    runs[last][0] = (backward ? Math.max : Math.min)(runs[last][0], runs[last][1]);
    const line = runs.map(([start, end, across], i) => {
      const straight = `${this.turn(start, across)}L${this.turn(end, across)}`;
      if (i === 0) return `M${straight}`;
      const middle = (runs[i - 1][1] + start) / 2;
      return `C${this.turn(middle, runs[i - 1][2])} ${this.turn(middle, across)} ${straight}`;
    });
    return this.drawArrow(arrow, line.join(''), tip, [label.along, label.across], backward);
  }

  /** @param {FlowArrow} arrow */
  drawLoop(arrow) {
    const {along, across, size} = this.layout.boxes[arrow.from];
    const side = across - size[1] / 2;
    const reach = Math.min(size[0] / 2 - 5, this.labelSize(arrow)[0] / 2 + 14);
    const top = side - FLOW_LOOP - this.labelSize(arrow)[1] / 2;
    const line = `M${this.turn(along + reach, side)}Q${this.turn(along + reach, top)} ${this.turn(along, top)}` +
        `Q${this.turn(along - reach, top)} ${this.turn(along - reach, side - 9)}`;
    return this.drawArrow(arrow, line, [along - reach, side, 0, -10], [along, top], true);
  }

  draw() {
    const {nodes, arrows} = this.flow;
    return flowShape('svg', {viewBox: `0 0 ${this.size.join(' ')}`, role: 'img'},
        ...this.layout.routes.map((route) => this.drawRoute(route)),
        ...arrows.filter(({from, to}) => from === to).map((arrow) => this.drawLoop(arrow)),
        ...nodes.map((_, i) => this.drawBox(i)));
  }
}
