// One drawing of the network, with each router's cost and next hop toward a destination.
import {svg} from './dom.js';
import {compact, greatest, grouped, least, upTo} from './format.js';
import {NO_HOP} from './playback.js';

export function routerTitle({name, label}) {
  return label ? `${name} (${label})` : name;
}

function costText(cost) {
  return cost < 1e5 ? String(cost) : compact(cost);
}

// Sizes in pixels: the more crowded the network, the less is written on it.
export function fitLayout(layout, width) {
  const margin = 34;
  const scale = Math.min(
      (width - 2 * margin) / layout.width, Math.min(0.9 * width, 700 - 2 * margin) / layout.height,
      170 / layout.spacing);
  const radius = Math.max(2.5, Math.min(17, 0.3 * scale * layout.spacing));
  const left = (width - scale * layout.width) / 2;
  return {
    width,
    radius,
    height: scale * layout.height + 2 * margin,
    showsCosts: radius >= 6.5,
    showsNames: radius >= 11,
    points: layout.points.map(([x, y]) => [left + scale * x, margin + scale * y])
  };
}

function cross([x, y], arm) {
  return svg('path', {
    class: 'cross',
    d: `M${x - arm} ${y - arm}L${x + arm} ${y + arm}M${x - arm} ${y + arm}L${x + arm} ${y - arm}`
  });
}

// The point `along` the way from a to b, and `aside` to the right of it.
function stepper(a, b) {
  const length = Math.hypot(b[0] - a[0], b[1] - a[1]) || 1;
  const [dx, dy] = [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
  return {
    length,
    at: (along, aside) => [a[0] + along * dx - aside * dy, a[1] + along * dy + aside * dx]
  };
}

function linkMarks({replay}, {points, radius, showsNames}, network) {
  const unequal = network.links.some(link => link.costs.some(cost => cost !== 1));
  return replay.links.map(([a, b], index) => {
    const {state, costs} = network.links[index];
    if (state === 'absent') return null;
    const {length, at} = stepper(points[a], points[b]);
    const [x, y] = at(length / 2, 13);
    return [
      svg('polyline', {class: `link ${state}`, points: [points[a], points[b]].join(' ')}),
      state === 'failed' && !network.down.has(a) && !network.down.has(b) &&
          cross(at(length / 2, 0), Math.max(4, 0.4 * radius)),
      unequal && showsNames && length > 5 * radius &&
          svg('text', {class: 'weight', x, y}, [...new Set(costs)].map(costText).join('/'))
    ];
  });
}

function arrowMarks({points, radius}, routes) {
  const head = Math.max(4, 0.6 * radius);
  return routes.map(({hop, looped}, router) => {
    if (hop === NO_HOP) return null;
    const {length, at} = stepper(points[router], points[hop]);
    const aside = routes[hop].hop === router ? 0.3 * radius : 0;
    const tip = length - radius - 1;
    return svg(
        'g',
        {class: looped ? 'arrow looped' : 'arrow', 'stroke-width': head / (looped ? 2.8 : 5.5)},
        svg('polyline', {points: [at(0, aside), at(tip - 0.8 * head, aside)].join(' ')}),
        svg('polygon', {
          points: [
            at(tip, aside), at(tip - head, aside + head / 2), at(tip - head, aside - head / 2)
          ].join(' ')
        }));
  });
}

// From pale yellow to deep blue, darker all the way, so that it reads without colour too.
export function costColour(share) {
  return `oklch(${0.96 - 0.6 * share} ${0.07 + 0.06 * share} ${105 + 165 * share})`;
}

function routeText({replay}, route, down) {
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
    route.changed && 'changed', routed && share > 0.55 && 'dark'
  ];
  const style = routed && `fill: ${costColour(share)}`;
  const cost = routed ? costText(route.cost) : '∞';
  const side = Math.max(radius, 5);

  return svg(
      'g', {class: classes.filter(Boolean).join(' '), 'data-router': router},
      svg('title', {},
          `${routerTitle(data.replay.routers[router])}: ${routeText(data, route, down)}`),
      route.changed && svg('circle', {class: 'halo', cx: x, cy: y, r: 1.35 * radius}),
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

// The first of these directions that no link is near, or else the one with the most room.
const NAME_SIDES = [[0, -1], [0, 1], [1, -1], [-1, -1], [1, 1], [-1, 1]];

function nameSide({links}, points, router) {
  const [x, y] = points[router];
  const ways = links.filter(link => link.includes(router)).map(([a, b]) => {
    const [farX, farY] = points[a === router ? b : a];
    return Math.atan2(farY - y, farX - x);
  });
  const crowding = NAME_SIDES.map(
      ([across, down]) =>
          greatest([0.55, ...ways.map(way => Math.cos(way - Math.atan2(down, across)))]));
  return NAME_SIDES[crowding.findIndex(each => each < least(crowding) + 0.01)];
}

function nameMark({replay}, {points, radius, width}, router) {
  const [x, y] = points[router];
  const [across, down] = nameSide(replay, points, router);
  const size = Math.max(radius, 5);
  const letters = [...(replay.routers[router].label || replay.routers[router].name)];
  const shown = letters.length > 14 ? [...letters.slice(0, 13), '…'] : letters;
  const half = 4 * shown.length;
  return svg(
      'text', {
        class: 'name',
        x: Math.max(half, Math.min(width - half, x + across * (0.8 * size + half))),
        y: y + down * (across ? 0.9 * size + 7 : 1.2 * size + 8)
      },
      shown.join(''));
}

export function drawNetwork(data, fit, view, routes) {
  const named = fit.showsNames ? upTo(routes.length) : [view.destination.router];
  return svg(
      'svg', {
        class: 'network',
        width: fit.width,
        height: fit.height,
        role: 'img',
        'aria-label': 'The network, with next hops and costs'
      },
      svg('g', {}, linkMarks(data, fit, view.network)), arrowMarks(fit, routes),
      routes.map((route, router) => routerMark(data, fit, view, route, router)),
      named.map(router => nameMark(data, fit, router)));
}
