/* global byId, hideTip, showFlow, showHistories, showGantt, showReplay, showMap */
'use strict';

function showRecording() {
  /** @type {Recording | null} */
  const recording = JSON.parse(byId('recording', HTMLScriptElement).text);
  if (recording === null) return;
  showFlow(recording);
  showHistories(recording);
  showGantt(recording);
  showMap(recording, showReplay(recording));
  window.addEventListener('scroll', hideTip, {passive: true});
}

showRecording();
