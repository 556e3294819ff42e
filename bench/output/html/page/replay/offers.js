// What one router has to choose between at a moment of the replay, and why it waits.
import {html, remark} from '../dom.js';
import {grouped, least, listed} from '../format.js';

import {routerTitle, routeText} from './picture.js';
import {PHASE_START} from './playback.js';

// Returns {cost, text, why}. The cost is Infinity where there is nothing to take.
function offerOver({replay, result}, policy, routes, router, {neighbour, live, linkCost}) {
  const {grounds = {}, cost: present} = routes[router];
  const theirs = routes[neighbour];
  const {withholds, poisons} = replay.policies[policy];
  if (!live) return {cost: Infinity, text: '–', why: 'link down'};
  if (grounds.held === neighbour) {
    const why = `${withholds ? 'silent' : 'unfeasible'}, so the route is held`;
    return {cost: present, text: grouped(present), why};
  }
  if (theirs.hop === router && withholds) return {cost: Infinity, text: '–', why: 'silent'};
  if (theirs.hop === router && poisons) return {cost: Infinity, text: '∞', why: 'poisoned'};
  if (theirs.cost === Infinity) return {cost: Infinity, text: '∞', why: 'no route'};
  const sum = linkCost + theirs.cost;
  const text = `${grouped(linkCost)} + ${grouped(theirs.cost)} = `;
  if (sum >= result.infinity) return {cost: Infinity, text: `${text}∞`, why: 'reaches infinity'};
  const unfeasible = (grounds.unfeasible || []).includes(neighbour);
  return {cost: sum, text: text + grouped(sum), why: unfeasible && 'unfeasible'};
}

function offersTable(data, view, policy, routes) {
  const router = view.inspected;
  const offers = data.replay.links.flatMap((ends, index) => {
    const {state, costs} = view.network.links[index];
    const side = ends.indexOf(router);
    if (side < 0 || state === 'absent') return [];
    const link = {neighbour: ends[1 - side], live: state === 'live', linkCost: costs[side]};
    return [{...link, ...offerOver(data, policy, routes, router, link)}];
  });
  const lowest = least(offers.map(offer => offer.cost));
  const rowOf = ({neighbour, cost, text, why}) => {
    const isLowest = cost === lowest && cost !== Infinity;
    const notes = [neighbour === routes[router].hop && 'next hop', isLowest && 'lowest', why];
    return html(
        'tr', {class: isLowest && 'lowest'},
        html('th', {scope: 'row', class: 'text'}, routerTitle(data.replay.routers[neighbour])),
        html('td', {}, text), html('td', {class: 'why'}, notes.filter(Boolean).join(', ')));
  };
  const heading = data.result.model === 'rip' ?
      'Its next update' :
      `Offer in round ${grouped(view.time === PHASE_START ? 1 : view.time + 1)}`;
  return html(
      'table', {},
      html(
          'thead', {},
          html(
              'tr', {}, html('th', {class: 'text'}, 'Neighbour'),
              html('th', {colspan: 2, class: 'why'}, heading))),
      html('tbody', {}, offers.map(rowOf)));
}

function stateText({replay, result}, grounds) {
  const {distance, number} = grounds;
  const about = (name, sentence) => grounds[name] &&
      sentence(listed(grounds[name].map(other => routerTitle(replay.routers[other]))));
  return [
    'distance' in grounds &&
        `Feasibility distance ${distance < result.infinity ? grouped(distance) : '∞'}.`,
    'number' in grounds && `Sequence number ${grouped(number)}.`,
    about('asks', names => `It asks ${names} for a higher number.`),
    grounds.active && 'It is active.', about('queries', names => `It has queried ${names}.`),
    about('replies', names => `It has replied to ${names}.`),
    about('awaits', names => `It waits for a reply from ${names}.`),
    about('owes', names => `It owes ${names} a reply.`)
  ].filter(Boolean)
      .join(' ');
}

export function offersOf(data, view, policy, routes) {
  const router = view.inspected;
  if (router === null) return [];
  const route = routes[router];
  const down = view.network.down.has(router);
  const chooses = !down && router !== view.destination.router;
  return [
    html(
        'p', {}, html('strong', {}, routerTitle(data.replay.routers[router])),
        `: ${routeText(data, route, down)}. ${stateText(data, route.grounds || {})}`),
    chooses && offersTable(data, view, policy, routes),
    chooses && data.result.model === 'rip' &&
        remark('RIP keeps only its best route, and weighs each update as it arrives.'),
    chooses && !route.grounds &&
        remark(
            'Held routes and feasibility were not recorded this far. Only the worst ' +
            'destinations have them, up to a limit on rounds.')
  ].filter(Boolean);
}
