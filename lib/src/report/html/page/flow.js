/* global make, byId, openSection, showMoment, flowVerdict, flowTable, FlowDrawing */
/* exported showFlow */
'use strict';
// The section with the flow diagram, and its clock.

const FLOW_LEAST_SCALE = 0.72;  // below this its texts are hard to read, so it scrolls

/**
 * @param {Recording} recording
 * @param {Component | undefined} bottleneck
 * @returns {number} when its queue is longest after the warm-up; or else the middle of that time
 */
function flowOpening({start, end, warmup}, bottleneck) {
  const from = warmup === null ? start : warmup;
  if (!bottleneck || !bottleneck.queue) return (from + end) / 2;
  const {times, queue} = bottleneck;
  const lengths = queue.mean.map((length, i) => times[i + 1] > Math.max(from, times[i]) ? length : -1);
  return Math.max(from, times[lengths.indexOf(Math.max(...lengths))]);
}

/**
 * The slider that sets the moment which the boxes show.
 * @param {Recording} recording
 * @param {(time: number) => void} show
 * @returns {HTMLElement[]}
 */
function flowClock(recording, show) {
  const {flow, start, end} = recording;
  const componentOf = (/** @type {FlowNode} */ {component}) =>
    component === null ? [] : [recording.components[component]];
  const components = flow.nodes.flatMap(componentOf);
  if (components.length === 0 || !(end > start)) return [];
  const [worst] = flow.bottleneck === null ? [] : componentOf(flow.nodes[flow.bottleneck]);
  const slider = Object.assign(document.createElement('input'), {id: 'flow-time', type: 'range', max: '1000'});
  slider.setAttribute('aria-label', 'Moment of the run');
  const clock = Object.assign(make('b'), {id: 'flow-clock'});
  const goTo = (/** @type {number} */ time) => {
    const warming = recording.warmup !== null && time < recording.warmup ? ', in the warm-up' : '';
    clock.textContent = `At ${showMoment(recording, time)}${warming}`;
    slider.valueAsNumber = 1000 * (time - start) / (end - start);
    slider.setAttribute('aria-valuetext', clock.textContent);
    show(time);
  };
  slider.addEventListener('input', () => goTo(start + (end - start) * slider.valueAsNumber / 1000));
  goTo(flowOpening(recording, worst));
  const isThinned = components.some(({queue, value}) => [queue, value].some((curve) => curve && curve.max));
  const hint = 'The foot of a box, below its line, shows this moment' +
      `${isThinned ? ' (the mean of a short period around it)' : ''}. All other figures are those of the run.`;
  return [make('div', 'controls', slider, clock), make('p', 'hint', hint)];
}

/** @param {Recording} recording */
function showFlow(recording) {
  const {flow} = recording;
  openSection('flow', flow.notes);
  if (flow.arrows.length === 0) return;
  const verdict = Object.assign(make('p', '', ...flowVerdict(flow)), {id: 'flow-verdict'});
  const frame = make('div', 'flow-frame');
  frame.tabIndex = 0;  // so that keys can scroll it
  const card = make('div', 'card', verdict, frame);
  byId('flow', HTMLElement).append(card);

  const drawings = [false, true].map((downward) => new FlowDrawing(recording, downward));
  const pictures = drawings.map((drawing) => {
    const picture = drawing.draw();
    picture.setAttribute('aria-label', `Flow diagram. ${verdict.textContent} A table below has all its figures.`);
    picture.style.setProperty('--width', `${drawing.size[0]}px`);
    picture.style.setProperty('--least', `${FLOW_LEAST_SCALE * drawing.size[0]}px`);
    return picture;
  });
  const fit = () => {
    const [across, down] = drawings.map(({size}) => size[0]);
    const picture = pictures[FLOW_LEAST_SCALE * across > frame.clientWidth && down < across ? 1 : 0];
    if (frame.firstChild === picture) return;
    frame.textContent = '';
    frame.append(picture);
  };
  fit();
  window.addEventListener('resize', fit);

  const followers = drawings.flatMap((drawing) => drawing.followers);
  frame.before(...flowClock(recording, (time) => followers.forEach((follow) => follow(time))));
  const {boxes} = drawings[0].layout;
  const order = boxes.map((_, i) => i).sort((a, b) => boxes[a].layer - boxes[b].layer);
  card.append(make('details', '', make('summary', '', 'The diagram as a table'),
      make('div', 'scroll', flowTable(recording, order))));
}
