// Where to draw each router, as [x, y] with y growing downward: by its coordinates if it has them,
// and otherwise so that distances on the page follow distances in links.
import {greatest, least, upTo} from '../format.js';

// Seeded, so that a network always looks the same.
function chance() {
  let state = 1;
  return () => (state = state * 48271 % 2147483647) / 2147483647;
}

function hopsFrom(start, neighbours) {
  const hops = neighbours.map(() => Infinity);
  hops[start] = 0;
  const queue = [start];
  for (const router of queue) {
    for (const next of neighbours[router]) {
      if (hops[next] !== Infinity) continue;
      hops[next] = hops[router] + 1;
      queue.push(next);
    }
  }
  return hops;
}

// `at` gives the point `along` the way from a to b, and `aside` to the right of it.
export function lineBetween(a, b) {
  const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
  const [dx, dy] = [(b[0] - a[0]) / (length || 1), (b[1] - a[1]) / (length || 1)];
  return {
    length,
    direction: [dx, dy],
    at: (along, aside) => [a[0] + along * dx - aside * dy, a[1] + along * dy + aside * dx]
  };
}

// Moves two points along their line, by `share` of the way to being `distance` apart.
function setApart(a, b, distance, share) {
  const [dx, dy] = [a[0] - b[0], a[1] - b[1]];
  const move = share * (distance / (Math.sqrt(dx * dx + dy * dy) || 1e-9) - 1) / 2;
  a[0] += move * dx;
  a[1] += move * dy;
  b[0] -= move * dx;
  b[1] -= move * dy;
}

function laidOnLongSide(points) {
  const mean = value => points.reduce((sum, point) => sum + value(point), 0) / points.length;
  const [mx, my] = [mean(([x]) => x), mean(([, y]) => y)];
  const angle = Math.atan2(
                    2 * mean(([x, y]) => (x - mx) * (y - my)),
                    mean(([x, y]) => (x - mx) ** 2 - (y - my) ** 2)) /
      2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
}

// Stress minimised by stochastic gradient descent: each pair in turn is moved toward its distance
// in links, with steps that shrink.
function byStress(neighbours, random) {
  const hops = neighbours.map((_, router) => hopsFrom(router, neighbours));
  const far = greatest(hops.flat().filter(Number.isFinite)) + 1;
  const pairs = hops.flatMap((row, a) => upTo(a).map(b => [random(), a, b, Math.min(row[b], far)]))
                    .sort((a, b) => a[0] - b[0]);
  const points = neighbours.map(() => [random(), random()]);
  const passes = 40;
  for (const pass of upTo(passes)) {
    const step = far ** 2 * (0.05 / far ** 2) ** (pass / (passes - 1));
    for (const [, a, b, distance] of pairs) {
      setApart(points[a], points[b], distance, Math.min(1, step / distance ** 2));
    }
  }
  return laidOnLongSide(points);
}

// A router without coordinates goes among its neighbours.
function byCoordinates(routers, neighbours) {
  const placed = routers.filter(router => 'x' in router);
  const corner = [least(placed.map(({x}) => x)), least(placed.map(({y}) => -y))];
  const points = routers.map(router => 'x' in router ? [router.x, -router.y] : corner);
  for (let pass = 0; pass < 200; ++pass) {
    neighbours.forEach((around, router) => {
      if ('x' in routers[router] || around.length === 0) return;
      points[router] = [0, 1].map(
          axis => around.reduce((sum, other) => sum + points[other][axis], 0) / around.length);
    });
  }
  return points;
}

// Into a box whose longer side is 1.
function normalised(points) {
  const low = [0, 1].map(axis => least(points.map(point => point[axis])));
  const span = greatest(points.flatMap(([x, y]) => [x - low[0], y - low[1]])) || 1;
  return points.map(([x, y]) => [(x - low[0]) / span, (y - low[1]) / span]);
}

// Routers in one city would hide each other.
function uncrowded(points, random) {
  const shortSide = least([0, 1].map(axis => greatest(points.map(point => point[axis]))));
  // Few routers are spread further, which leaves room to write their costs.
  const gap =
      (points.length <= 100 ? 0.75 : 0.55) * Math.sqrt(Math.max(shortSide, 0.2) / points.length);
  const spread = points.map(point => point.map(value => value + 1e-4 * random()));
  for (let pass = 0; pass < 30; ++pass) {
    spread.forEach((a, index) => {
      for (const b of spread.slice(0, index)) {
        if ((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 < gap ** 2) setApart(a, b, gap, 0.8);
      }
    });
  }
  return spread;
}

// Returns {points, width, height, spacing}, where spacing is the usual distance to the nearest
// router.
function layoutOf(crowded, random) {
  const points = normalised(uncrowded(normalised(crowded), random));
  const nearest =
      points
          .map(
              a =>
                  least(points.filter(b => b !== a).map(b => Math.hypot(a[0] - b[0], a[1] - b[1]))))
          .sort((a, b) => a - b);
  return {
    points,
    width: greatest(points.map(([x]) => x)),
    height: greatest(points.map(([, y]) => y)),
    spacing: Math.min(nearest[Math.floor(nearest.length / 4)], 1.4 * nearest[0])
  };
}

// Returns {natural, tall}: the same layout twice, the second stretched for a narrow picture.
export function layOut({routers, links}) {
  const neighbours = routers.map(() => []);
  for (const [a, b] of links) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  const random = chance();
  const places = new Set(routers.filter(router => 'x' in router).map(({x, y}) => `${x} ${y}`));
  const mapped = places.size >= Math.max(2, routers.length / 4);
  const natural =
      layoutOf(mapped ? byCoordinates(routers, neighbours) : byStress(neighbours, random), random);
  const stretch = Math.min(2.5, 0.9 / natural.height);
  return {
    natural,
    tall: stretch > 1 ? layoutOf(natural.points.map(([x, y]) => [x, y * stretch]), random) : natural
  };
}
