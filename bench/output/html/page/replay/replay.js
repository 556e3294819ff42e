// The replay: its controls, and a panel for each policy.
import {saveButton} from '../charts/save.js';
import {checkbox, chooser, html, remark, section} from '../dom.js';
import {counted, greatest, grouped, upTo} from '../format.js';
import {tagged} from '../palette.js';

import {layOut} from './layout.js';
import {policyPanel} from './panel.js';
import {costColour, routerTitle, widthForNames} from './picture.js';
import {dearestCost, momentsOf, networkIn, PHASE_START, worstIn} from './playback.js';
import {player} from './player.js';

function momentText({result}, {phase, time}) {
  if (time === PHASE_START) return 'Start';
  if (result.model !== 'rip') return `Round ${grouped(time)}`;
  if (!result.settings.stepped) return `${time.toFixed(3)} s`;
  return `After ${result.runs[0].phases[phase].events[time - 1]}`;
}

function replayLegend({replay, result}, dearest) {
  const key = (kind, text) => html('span', {}, html('i', {class: `key ${kind}`}), text);
  const ramp = upTo(5).map(step => costColour(step / 4)).join(', ');
  const ran = policy => result.runs.some(run => run.policy === policy);
  return html(
      'div', {class: 'legend'},
      html(
          'span', {}, 'cost 0',
          html('i', {class: 'key ramp', style: `background: linear-gradient(90deg, ${ramp})`}),
          dearest),
      key('destination', 'destination'), key('hop', 'next hop'), key('loop', 'loop'),
      key('failed', 'failed'), key('changed', 'just changed'), key('unrouted', 'no route'),
      ran('babel') && key('ask', 'request'),
      ran('dual') && [key('active', 'active'), key('ask', 'query'), key('reply', 'reply')],
      replay.policies.some(policy => policy.loop_free) &&
          html('span', {}, 'fd: feasibility distance'),
      ran('babel') && html('span', {}, 'seq: sequence number'));
}

// Hiding some policies leaves the others more room.
function policyChoices(panels, pictures) {
  return panels.length > 1 &&
      html('div', {class: 'controls shown'},
           panels.map(
               panel => checkbox(tagged(panel.name), true, shown => panel.element.hidden = !shown)),
           html(
               'span', {class: 'enlarge'},
               checkbox('Large pictures', false, on => pictures.classList.toggle('large', on))));
}

function replayCard(data, telling) {
  const {replay, result} = data;
  const view = {inspected: null};
  const layouts = layOut(replay);
  const panels = result.runs.map((_, policy) => policyPanel(data, layouts, view, policy));
  const redraw = () => panels.forEach(panel => panel.update());
  const slider = player(moment => {
    view.time = view.moments[moment];
    redraw();
    return momentText(data, view);
  });

  slider.element.append(html(
      'span', {id: 'infinity', title: 'The cost that means no route'},
      `∞ = ${grouped(result.infinity)}`));

  const destinations = [...replay.destinations].sort((a, b) => a.router - b.router);
  const titleOf = ({router}) => routerTitle(replay.routers[router]);
  const phases = greatest(destinations[0].tracks.map(tracks => tracks.length));
  const dearest = html('span');
  const head = destination => {
    toward.value = destinations.indexOf(destination);
    view.destination = destination;
    const inSteps = result.model !== 'rip' || result.settings.stepped;
    view.moments = momentsOf(destination, view.phase, inSteps);
    view.dearest = dearestCost(destination, view.phase, result.infinity);
    dearest.textContent = grouped(view.dearest);
    slider.restart(view.moments.length);
    inspect(view.inspected);
  };
  // A destination that the reader chose stays; otherwise each phase shows its own worst.
  const enter = phase => {
    const chosen = view.destination !== view.worst && view.destination;
    during.value = view.phase = phase;
    view.network = networkIn(replay, phase);
    view.worst = worstIn(replay, phase);
    destinations.forEach((each, index) => {
      toward.options[index].text = titleOf(each) + (each === view.worst ? ', the worst' : '');
    });
    head(chosen || view.worst);
  };
  const inspectedDestination = () => destinations.find(each => each.router === view.inspected);
  const inspect = router => {
    view.inspected = router;
    at.value = router === null ? 0 : router + 1;
    aim.disabled = [undefined, view.destination].includes(inspectedDestination());
    redraw();
  };
  const toward = chooser('destination', destinations.map(titleOf), to => head(destinations[to]));
  const during = chooser(
      'phase',
      upTo(phases).map(
          phase => `${phase}: ${phase === 0 ? 'cold start' : replay.phases[phase].title}`),
      enter);
  const at = chooser(
      'inspected', ['click a router', ...replay.routers.map(routerTitle)],
      index => inspect(index === 0 ? null : index - 1));
  const aim = html(
      'button', {id: 'aim', class: 'plain', click: () => head(inspectedDestination())},
      'Make it the destination');
  const pictures = html(
      'div', {
        class: 'columns pictures',
        style: `--least: ${widthForNames(layouts)}px`,
        click: event => {
          const clicked = event.target.closest('[data-router]');
          const router = clicked && Number(clicked.dataset.router);
          if (!clicked) return;
          const offers = clicked.closest('.panel').querySelector('.offers');
          inspect(router === view.inspected ? null : router);
          offers.scrollIntoView({block: 'nearest'});
        }
      },
      panels.map(panel => panel.element));
  enter(Math.min(telling, phases - 1));

  const saved = () => {
    const begun = panels.filter(panel => panel.begun());
    const shown = begun.filter(panel => !panel.element.hidden);
    return {
      charts: shown.length > 0 ? shown : begun,
      caption: `Costs and next hops toward ${titleOf(view.destination)}. Phase ${
          during.options[view.phase].text}. ${momentText(data, view)}.`
    };
  };
  return html(
      'div', {class: 'card'},
      html(
          'div', {class: 'controls'}, html('label', {}, 'Phase', during),
          html('label', {}, 'Toward', toward), html('label', {}, 'Offers at', at), aim),
      policyChoices(panels, pictures), slider.element, pictures, replayLegend(data, dearest),
      saveButton('replay', saved));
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
