// One policy in the replay: what is going on in a line, its picture, and a router's offers.
import {atEachWidth, html} from '../dom.js';
import {counted, greatest, grouped} from '../format.js';
import {tagged} from '../palette.js';

import {offersOf} from './offers.js';
import {drawNetwork, fitLayout, widthForNames} from './picture.js';
import {lastChangeTime, routesAt, trackOf} from './playback.js';

// The round model has no figures for a phase that it gave up.
function endingText({result}, policy, phase) {
  const {ending = 'settled'} = result.runs[policy].phases[phase] || {ending: 'unsettled'};
  return {unsettled: 'given up', overtaken: 'cut short by the next phase'}[ending] ||
      'no more changes';
}

function signalTexts(routes) {
  if (!routes[0].grounds) return ['signals not recorded'];
  const all = routes.map(route => route.grounds);
  const active = all.filter(grounds => grounds.active).length;
  const sent = (name, ...nouns) => {
    const count = all.flatMap(grounds => grounds[name] || []).length;
    return count > 0 && counted(count, ...nouns);
  };
  return [
    active > 0 && `${grouped(active)} active`, sent('asks', 'request'),
    sent('queries', 'query', 'queries'), sent('replies', 'reply', 'replies')
  ];
}

function statusText(data, view, policy, routes) {
  const track = trackOf(view.destination, policy, view.phase);
  const up = routes.filter((_, router) => !view.network.down.has(router));
  const costs = up.map(route => route.cost).filter(Number.isFinite);
  const looped = routes.filter(route => route.looped).length;
  const ended = view.time >= lastChangeTime(track);
  if (!ended && view.time >= track.skips_from)
    return 'Too long to keep: the replay skips to the end';
  const signals = data.replay.policies[policy].loop_free ? signalTexts(routes).filter(Boolean) : [];
  return [
    costs.length > 0 && `highest cost ${grouped(greatest(costs))}`,
    looped > 0 && `${grouped(looped)} in a loop`,
    costs.length < up.length && `${grouped(up.length - costs.length)} without a route`, ...signals,
    ended && signals.length === 0 && endingText(data, policy, view.phase)
  ].filter(Boolean)
      .join(' · ');
}

// A chart as save.js takes it, with `update` to bring it up to date with the view.
export function policyPanel(data, layouts, view, policy) {
  const name = data.result.runs[policy].policy;
  const status = html('span', {class: 'status'});
  const canvas = html('div', {class: 'plot'});
  const offers = html('div', {class: 'offers'});
  const fitted = width => fitLayout(data, layouts, width, data.replay.policies[policy].loop_free);
  const begun = () => Boolean(trackOf(view.destination, policy, view.phase));
  let fit = null;
  const update = () => {
    if (!begun() || !fit) {
      status.textContent = begun() ? '' : 'Stopped in an earlier phase';
      canvas.replaceChildren();
      offers.replaceChildren();
      return;
    }
    const routes = routesAt(data, view, policy);
    // A number stays on the line of its noun.
    status.textContent = statusText(data, view, policy, routes).replace(/(\d) (?=\w)/g, '$1\u00a0');
    canvas.replaceChildren(drawNetwork(data, fit, view, routes));
    offers.replaceChildren(...offersOf(data, view, policy, routes));
  };
  atEachWidth(canvas, width => {
    fit = fitted(width);
    update();
  });
  const caption = html('figcaption', {}, tagged(name), status);
  return {
    name,
    leastWidth: widthForNames(layouts) + 80,
    begun,
    update,
    draw: width => drawNetwork(data, fitted(width), view, routesAt(data, view, policy), name),
    element: html('figure', {class: 'panel'}, caption, canvas, offers)
  };
}
