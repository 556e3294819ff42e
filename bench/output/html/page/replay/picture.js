// One drawing of the network, with each router's cost and next hop toward a destination.
import {svg} from '../dom.js';
import {compact, distinct, grouped, upTo} from '../format.js';

import {LABEL_HEIGHT, placeLinkCosts, placeNames} from './labels.js';
import {lineBetween} from './layout.js';
import {NO_HOP} from './playback.js';

const PICTURE_MARGIN = 44;
// A router's radius, over the usual distance to the nearest other.
const ROUTER_SHARE = 0.3;
const LEAST_NAMED_RADIUS = 10;
const EASY_RADIUS = 14;
// From pale yellow to deep blue, darker all the way, so that it reads without colour too.
const COST_COLOURS =
    [[250, 244, 190], [150, 214, 166], [52, 165, 176], [32, 104, 166], [38, 48, 120]];

export function routerTitle({name, label}) {
  return label && label !== name ? `${name} (${label})` : name;
}

function costText(cost) {
  return cost < 1e5 ? String(cost) : compact(cost);
}

// How wide a picture should be at least, so that fewer go side by side where names need the room.
export function widthForNames({natural}) {
  const across = EASY_RADIUS / ROUTER_SHARE / natural.spacing;
  return Math.round(Math.max(290, Math.min(520, across + 2 * PICTURE_MARGIN)));
}

function scaleOf(layout, width) {
  return Math.min(
      (width - 2 * Math.min(PICTURE_MARGIN, width / 10)) / layout.width,
      Math.min(0.8 * width, 560) / layout.height, Math.max(170, width / 3) / layout.spacing);
}

// The natural one, unless that is cramped and the other much less so.
function layoutFor({natural, tall}, width) {
  const radiusIn = layout => ROUTER_SHARE * scaleOf(layout, width) * layout.spacing;
  return radiusIn(natural) < EASY_RADIUS && radiusIn(tall) > 1.15 * radiusIn(natural) ? tall :
                                                                                        natural;
}

function stateLine({distance, number}, infinity) {
  return [
    distance !== undefined && `fd ${distance < infinity ? costText(distance) : '∞'}`,
    number !== undefined && `seq ${number}`
  ].filter(Boolean)
      .join(' ');
}

// Sizes in pixels: the more crowded the network, the less is written on it. With `stateful`, names
// have a loop-free policy's state under them where there is room for all.
export function fitLayout({replay, result}, layouts, width, stateful) {
  const layout = layoutFor(layouts, width);
  const scale = scaleOf(layout, width);
  // Once its cost can be read, a router leaves most of any further room to the labels.
  const share = ROUTER_SHARE * scale * layout.spacing;
  const radius = Math.max(2.5, Math.min(share, 7 + 0.45 * share, Math.max(17, width / 50)));
  const left = (width - scale * layout.width) / 2;
  const margin = Math.max(PICTURE_MARGIN, 1.2 * radius + 3 + LABEL_HEIGHT * (stateful ? 2 : 1));
  const fit = {
    width,
    radius,
    height: Math.ceil(scale * layout.height + 2 * margin),
    showsCosts: radius >= 6.5,
    points: layout.points.map(([x, y]) => [left + scale * x, margin + scale * y].map(Math.round))
  };
  if (radius < LEAST_NAMED_RADIUS) return fit;
  const everyone = upTo(replay.routers.length);
  const longest = stateLine({distance: result.infinity - 1, number: 9}, result.infinity);
  const withState = stateful ? placeNames(replay, fit, everyone, longest) : [];
  const showsState = withState.length === everyone.length;
  return {
    ...fit,
    showsState,
    names: showsState ? withState : placeNames(replay, fit, everyone, '')
  };
}

function cross([x, y], arm) {
  return svg('path', {
    class: 'cross',
    d: `M${x - arm} ${y - arm}L${x + arm} ${y + arm}M${x - arm} ${y + arm}L${x + arm} ${y - arm}`
  });
}

function linkMarks({replay}, {points, radius}, network) {
  return replay.links.map(([a, b], index) => {
    const {state} = network.links[index];
    if (state === 'absent') return null;
    const {length, at} = lineBetween(points[a], points[b]);
    return [
      svg('polyline', {class: `link ${state}`, points: [points[a], points[b]].join(' ')}),
      state === 'failed' && !network.down.has(a) && !network.down.has(b) &&
          cross(at(length / 2, 0), Math.max(4, 0.4 * radius))
    ];
  });
}

// Their places are kept with the fit, since they change only with the phase.
function linkCostMarks({replay}, fit, network) {
  if (!fit.names || network.links.every(link => link.costs.every(cost => cost === 1))) return [];
  if (fit.costsOf !== network) {
    const texts = network.links.map(
        ({state, costs}) => state === 'live' && distinct(costs).map(costText).join('/'));
    Object.assign(
        fit, {costsOf: network, linkCosts: placeLinkCosts(replay, fit, texts, fit.names)});
  }
  return fit.linkCosts.map(({text, box: {x, y}}) => svg('text', {class: 'weight', x, y}, text));
}

// Along a line between two routers, from `tail` to `tip`.
function arrowMark(kind, {at}, {tail, tip, aside, head, stroke}) {
  return svg(
      'g', {class: `arrow ${kind}`}, svg('polyline', {
        'stroke-width': stroke,
        points: [at(tail, aside), at(tip - 0.8 * head, aside)].join(' ')
      }),
      svg('polygon', {
        points: [
          at(tip, aside), at(tip - head, aside + head / 2), at(tip - head, aside - head / 2)
        ].join(' ')
      }));
}

function hopMarks({points, radius}, routes) {
  const head = Math.max(4, 0.6 * radius);
  return routes.map(({hop, looped}, router) => {
    if (hop === NO_HOP) return null;
    const line = lineBetween(points[router], points[hop]);
    const aside = routes[hop].hop === router ? 0.3 * radius : 0;
    return arrowMark(
        looped ? 'looped' : 'hop', line,
        {tail: 0, tip: line.length - radius - 1, aside, head, stroke: head / (looped ? 2.8 : 5.5)});
  });
}

// Each goes beside the first part of its link, so that it is not taken for a next hop.
function signalMarks({points, radius}, routes) {
  const head = Math.max(4, 0.5 * radius);
  const marks = (router, kind, neighbours = [], side = 1) => neighbours.map(neighbour => {
    const line = lineBetween(points[router], points[neighbour]);
    const tip = Math.min(line.length - radius, Math.max(0.55 * line.length, radius + 2 * head));
    return arrowMark(
        kind, line, {tail: 0, tip, aside: side * 0.45 * radius, head, stroke: head / 4});
  });
  return routes.map(
      ({grounds = {}}, router) =>
          [marks(router, 'ask', grounds.asks || grounds.queries),
           marks(router, 'reply', grounds.replies, -1)]);
}

export function costColour(share) {
  const along = Math.min(1, share) * (COST_COLOURS.length - 1);
  const [from, to] = [Math.floor(along), Math.ceil(along)].map(index => COST_COLOURS[index]);
  return `rgb(${from.map((part, index) => Math.round(part + (to[index] - part) * (along % 1)))})`;
}

export function routeText({replay}, route, down) {
  if (down) return 'down';
  if (route.cost === Infinity) return 'no route';
  if (route.hop === NO_HOP) return 'the destination';
  return `cost ${grouped(route.cost)} through ${routerTitle(replay.routers[route.hop])}`;
}

function routerMark(data, {points, radius, showsCosts}, view, route, router) {
  const [x, y] = points[router];
  const down = view.network.down.has(router);
  const isDestination = router === view.destination.router;
  const share = route.cost / view.dearest;
  const routed = route.cost !== Infinity;
  const classes = [
    'router', isDestination && 'destination', !routed && 'unrouted', route.looped && 'looped',
    route.changed && 'changed', route.grounds && route.grounds.active && 'active',
    routed && share > 0.55 && 'dark'
  ];
  const style = routed && `fill: ${costColour(share)}`;
  const cost = routed ? costText(route.cost) : '∞';
  const side = Math.max(radius, 5);

  return svg(
      'g', {class: classes.filter(Boolean).join(' '), 'data-router': router},
      svg('title', {},
          `${routerTitle(data.replay.routers[router])}: ${routeText(data, route, down)}`),
      route.changed && svg('circle', {class: 'halo', cx: x, cy: y, r: 1.35 * radius}),
      router === view.inspected &&
          svg('circle', {class: 'ring', cx: x, cy: y, r: (isDestination ? 1.42 : 1.2) * side + 1}),
      isDestination ? svg('rect', {
        class: 'body',
        x: x - side,
        y: y - side,
        width: 2 * side,
        height: 2 * side,
        rx: side / 5,
        style
      }) :
                      svg('circle', {class: 'body', cx: x, cy: y, r: radius, style}),
      down && cross([x, y], 0.55 * side),
      showsCosts && !down &&
          svg('text',
              {class: 'cost', x, y, 'font-size': radius * Math.min(1.05, 2.7 / cost.length)},
              cost));
}

function nameMarks({result}, fit, routes, {router, text, box}) {
  const {x} = box;
  const y = box.y - (box.height - LABEL_HEIGHT) / 2;
  return [
    svg('text', {class: 'name', x, y}, text),
    fit.showsState &&
        svg('text', {class: 'state', x, y: y + LABEL_HEIGHT},
            stateLine(routes[router].grounds || {}, result.infinity))
  ];
}

export function drawNetwork(data, fit, view, routes, heading) {
  // A crowded picture names only the routers that the reader is looking at.
  const names = fit.names ||
      placeNames(data.replay, fit,
                 distinct([view.destination.router, view.inspected]).filter(Number.isInteger), '');
  const above = heading ? 22 : 0;
  return svg(
      'svg', {
        class: 'network',
        width: fit.width,
        height: fit.height + above,
        viewBox: `0 ${- above} ${fit.width} ${fit.height + above}`,
        role: 'img',
        'aria-label': 'The network, with next hops and costs'
      },
      heading && svg('text', {class: 'heading', x: fit.width / 2, y: -12}, heading),
      svg('g', {}, linkMarks(data, fit, view.network)),
      names.map(
          ({router, leader}) => leader &&
              svg('polyline', {class: 'leader', points: [fit.points[router], leader].join(' ')})),
      hopMarks(fit, routes), signalMarks(fit, routes),
      routes.map((route, router) => routerMark(data, fit, view, route, router)),
      linkCostMarks(data, fit, view.network),
      names.map(name => nameMarks(data, fit, routes, name)));
}
