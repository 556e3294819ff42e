// The replay: its controls, and a picture for each policy.
import {atEachWidth, html, remark, section} from './dom.js';
import {counted, greatest, grouped, least, upTo} from './format.js';
import {layOut} from './layout.js';
import {tagged} from './palette.js';
import {costColour, drawNetwork, fitLayout, routerTitle} from './picture.js';
import {dearestCost, lastChangeTime, momentsOf, networkIn, PHASE_START, phaseTracks, routesAt, trackOf} from './playback.js';

function momentText({result}, {phase, time}) {
  if (time === PHASE_START) return 'Start';
  if (result.model !== 'rip') return `Round ${grouped(time)}`;
  if (!result.settings.stepped) return `${time.toFixed(3)} s`;
  return `After ${result.runs[0].phases[phase].events[time - 1]}`;
}

// The round model has no figures for a phase that it gave up.
function endingText({result}, policy, phase) {
  const {ending = 'settled'} = result.runs[policy].phases[phase] || {ending: 'unsettled'};
  return {unsettled: 'given up', overtaken: 'cut short by the next phase'}[ending] ||
      'no more changes';
}

function statusText(data, view, policy, routes) {
  const track = trackOf(view.destination, policy, view.phase);
  const up = routes.filter((_, router) => !view.network.down.has(router));
  const costs = up.map(route => route.cost).filter(Number.isFinite);
  const looped = routes.filter(route => route.looped).length;
  const ended = view.time >= lastChangeTime(track);
  if (!ended && view.time >= track.skips_from)
    return 'Too long to keep: the replay skips to the end';
  return [
    costs.length > 0 && `highest cost ${grouped(greatest(costs))}`,
    looped > 0 && `${grouped(looped)} in a loop`,
    costs.length < up.length && `${grouped(up.length - costs.length)} without a route`,
    ended && endingText(data, policy, view.phase)
  ].filter(Boolean)
      .join(' · ');
}

// Returns the element, and the function that brings it up to date with the view.
function policyPanel(data, layout, view, policy) {
  const status = html('span', {class: 'status'});
  const canvas = html('div', {class: 'plot'});
  let fit = null;
  const update = () => {
    const track = trackOf(view.destination, policy, view.phase);
    if (!track || !fit) {
      status.textContent = track ? '' : 'Stopped in an earlier phase';
      canvas.replaceChildren();
      return;
    }
    const routes = routesAt(data, view, policy);
    status.textContent = statusText(data, view, policy, routes);
    canvas.replaceChildren(drawNetwork(data, fit, view, routes));
  };
  atEachWidth(canvas, width => {
    fit = fitLayout(layout, width);
    update();
  });
  const caption = html('figcaption', {}, tagged(data.result.runs[policy].policy), status);
  return {update, element: html('figure', {class: 'panel'}, caption, canvas)};
}

function replayLegend(dearest) {
  const key = (kind, text) => html('span', {}, html('i', {class: `key ${kind}`}), text);
  const ramp = upTo(5).map(step => costColour(step / 4)).join(', ');
  return html(
      'div', {class: 'legend'},
      html(
          'span', {}, 'cost 0',
          html('i', {class: 'key ramp', style: `background: linear-gradient(90deg, ${ramp})`}),
          dearest),
      key('destination', 'destination'), key('hop', 'next hop'), key('loop', 'loop'),
      key('failed', 'failed'), key('changed', 'just changed'), key('unrouted', 'no route'));
}

// Moves the slider by itself, in about ten seconds from end to end.
function playButton(slider, show) {
  let timer = null;
  const button = html('button', {id: 'play'}, 'Play');
  const pause = () => {
    clearInterval(timer);
    timer = null;
    button.textContent = 'Play';
  };
  button.addEventListener('click', () => {
    if (timer !== null) return pause();
    const end = Number(slider.max);
    if (slider.valueAsNumber === end) slider.value = 0;
    show();
    button.textContent = 'Pause';
    timer = setInterval(() => {
      slider.valueAsNumber += Math.ceil(end / 200);
      show();
      if (slider.valueAsNumber === end) pause();
    }, Math.min(700, Math.max(60, 10000 / end)));
  });
  slider.addEventListener('input', pause);
  return {button, pause};
}

function chooser(id, names) {
  return html('select', {id}, names.map((name, value) => html('option', {value}, name)));
}

// Halfway to where the first policy is done, so that each picture has something going on.
function openingMoment({destination, phase, moments}) {
  const ends =
      phaseTracks(destination, phase).map(lastChangeTime).filter(end => end !== PHASE_START);
  return Math.ceil(Math.max(0, moments.indexOf(least(ends))) / 2);
}

// The phase that the answer is about, unless nothing happens in it toward this destination.
function openingPhase(destination, phases, telling) {
  const length = phase => momentsOf(destination, phase, false).length;
  if (telling < phases && length(telling) > 1) return telling;
  return upTo(phases).sort((a, b) => length(b) - length(a))[0];
}

function replayCard(data, telling) {
  const {replay, result} = data;
  const [worst] = replay.destinations;
  const destinations = [...replay.destinations].sort((a, b) => a.router - b.router);
  const phases = greatest(worst.tracks.map(tracks => tracks.length));
  const toward = chooser(
      'destination',
      destinations.map(
          each =>
              routerTitle(replay.routers[each.router]) + (each === worst ? ', the worst' : '')));
  const during = chooser(
      'phase',
      upTo(phases).map(
          phase => `${phase}: ${phase === 0 ? 'cold start' : replay.phases[phase].title}`));
  const slider =
      html('input', {id: 'moment', type: 'range', min: 0, 'aria-label': 'Moment of the phase'});
  const clock = html('output', {for: 'moment'
  });
  const dearest = html('span');
  const view = {};
  const layout = layOut(replay);
  const panels = result.runs.map((_, policy) => policyPanel(data, layout, view, policy));

  const show = () => {
    view.time = view.moments[slider.valueAsNumber];
    clock.textContent = momentText(data, view);
    slider.setAttribute('aria-valuetext', clock.textContent);
    for (const panel of panels) panel.update();
  };
  const player = playButton(slider, show);
  const choose = (moment = () => 0) => {
    player.pause();
    view.destination = destinations[toward.value];
    view.phase = Number(during.value);
    view.network = networkIn(replay, view.phase);
    const inSteps = result.model !== 'rip' || result.settings.stepped;
    view.moments = momentsOf(view.destination, view.phase, inSteps);
    view.dearest = dearestCost(view.destination, view.phase, result.infinity);
    dearest.textContent = grouped(view.dearest);
    slider.max = view.moments.length - 1;
    slider.value = moment(view);
    show();
  };
  const pictures = html(
      'div', {
        class: 'columns pictures',
        click: event => {
          const clicked = event.target.closest('[data-router]');
          const index = destinations.findIndex(
              each => clicked && each.router === Number(clicked.dataset.router));
          if (index < 0) return;
          toward.value = index;
          choose();
        }
      },
      panels.map(panel => panel.element));
  slider.addEventListener('input', show);
  for (const select of [toward, during]) select.addEventListener('change', () => choose());
  toward.value = destinations.indexOf(worst);
  during.value = openingPhase(worst, phases, telling);
  choose(openingMoment);

  const enlarge = html(
      'input',
      {type: 'checkbox', change: () => pictures.classList.toggle('large', enlarge.checked)});
  return html(
      'div', {class: 'card'},
      html(
          'div', {class: 'controls'}, html('label', {}, 'Toward', toward),
          html('label', {}, 'Phase', during),
          panels.length > 1 && html('label', {class: 'enlarge'}, enlarge, 'Large pictures')),
      html('div', {class: 'controls player'}, player.button, slider, clock), pictures,
      replayLegend(dearest));
}

export function replaySection(data, telling) {
  const {replay, result} = data;
  if (!replay) return null;
  if ('omitted' in replay) return remark(`There is no replay: ${replay.omitted}.`);
  const limits = [
    result.settings.trials > 1 && 'The replay is of the first trial.',
    replay.destinations.length < replay.routers.length &&
        `The replay has the ${
            counted(replay.destinations.length, 'destination')} that fared worst` +
            `${result.sample ? ' in the sample' : ''}, of ${grouped(replay.routers.length)}.`
  ].filter(Boolean);
  return section(
      'Replay', limits.length > 0 && remark(limits.join(' ')), replayCard(data, telling));
}
