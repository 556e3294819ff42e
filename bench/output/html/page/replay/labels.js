// Where to write names and link costs, so that none covers another or a router. Each in turn takes
// the best free place of a few; one that finds none is left out. A box is {x, y, width, height},
// by its centre.
import {textWidth} from '../dom.js';
import {upTo} from '../format.js';

import {lineBetween} from './layout.js';

export const LABEL_HEIGHT = 15;
// Above and below first, then the sides, then the ways between.
const NAME_WAYS = [12, 4, 0, 8, 14, 10, 2, 6, 13, 11, 3, 5, 15, 9, 1, 7].map(
    sixteenths => [Math.cos(sixteenths * Math.PI / 8), Math.sin(sixteenths * Math.PI / 8)]);
const NAME_GAPS = [2, 12, 24, 40];
const NAME_LENGTHS = [32, 16, 8];

function overlap(a, b) {
  return 2 * Math.abs(a.x - b.x) < a.width + b.width &&
      2 * Math.abs(a.y - b.y) < a.height + b.height;
}

// The point of a box that is nearest to another point.
function nearestIn(box, [x, y]) {
  const within = (value, centre, size) =>
      Math.max(centre - size / 2, Math.min(centre + size / 2, value));
  return [within(x, box.x, box.width), within(y, box.y, box.height)];
}

function distanceTo(box, point) {
  return lineBetween(nearestIn(box, point), point).length;
}

function crosses(box, [ax, ay], [bx, by]) {
  const [dx, dy] = [bx - ax, by - ay];
  const span = {x: ax + dx / 2, y: ay + dy / 2, width: Math.abs(dx), height: Math.abs(dy)};
  return overlap(box, span) &&
      2 * Math.abs(dx * (box.y - ay) - dy * (box.x - ax)) <
      Math.abs(dx) * box.height + Math.abs(dy) * box.width;
}

// Of the places that are free, the one with the least `flaw`, with a point more for each link that
// it lies on.
function bestPlace(places, {points, radius, width, height}, links, taken) {
  let best = null;
  for (const place of places) {
    const {box} = place;
    if ((best && place.flaw >= best.flaw) || box.x < box.width / 2 || box.y < box.height / 2 ||
        box.x > width - box.width / 2 || box.y > height - box.height / 2 ||
        taken.some(other => overlap(box, other)) ||
        points.some(point => distanceTo(box, point) < 1.1 * radius + 1)) {
      continue;
    }
    const flaw = place.flaw + links.filter(([a, b]) => crosses(box, points[a], points[b])).length;
    if (!best || flaw < best.flaw) best = {...place, flaw};
  }
  return best;
}

function namePlaces(fit, router, text, second) {
  const width = 6 + Math.max(textWidth(text, 12, 600), textWidth(second, 11));
  const height = LABEL_HEIGHT * (second ? 2 : 1);
  const own = fit.points[router];
  return NAME_GAPS.flatMap((gap, step) => NAME_WAYS.map(([dx, dy]) => {
    const reach = 1.2 * Math.max(fit.radius, 5) + gap;
    const lean = part => Math.max(-1, Math.min(1, 1.5 * part));
    const x = own[0] + dx * reach + lean(dx) * width / 2;
    const box = {
      x: Math.max(width / 2, Math.min(fit.width - width / 2, x)),
      y: own[1] + dy * reach + lean(dy) * height / 2,
      width,
      height
    };
    // A name that is as near to another router gets a line to its own.
    const near = distanceTo(box, own) + 6;
    const unclear = step > 0 || fit.points.some(at => at !== own && distanceTo(box, at) < near);
    return {text, box, flaw: 0.6 * step + 0.9 * unclear, leader: unclear && nearestIn(box, own)};
  }));
}

// Returns [{router, text, box, leader}], where a line goes to the point `leader` if there is one.
// With `second`, there is room for a second line as long as that.
export function placeNames({routers, links}, fit, named, second) {
  const placed = [];
  for (const router of named) {
    const letters = [...(routers[router].label || routers[router].name)];
    const texts = new Set(NAME_LENGTHS.map(
        most => (letters.length > most ? [...letters.slice(0, most - 1), '…'] : letters).join('')));
    const places = [...texts].flatMap(
        (text, shortened) => namePlaces(fit, router, text, second)
                                 .map(place => ({...place, flaw: place.flaw + 3 * shortened})));
    const best = bestPlace(places, fit, links, placed.map(name => name.box));
    if (best) placed.push({router, ...best});
  }
  return placed;
}

// Takes a text for each link, or none, and returns [{text, box}].
export function placeLinkCosts({links}, fit, texts, names) {
  const placed = [];
  links.forEach(([a, b], index) => {
    const text = texts[index];
    if (!text) return;
    const [width, height] = [4 + textWidth(text, 12), LABEL_HEIGHT];
    const {length, at, direction: [dx, dy]} = lineBetween(fit.points[a], fit.points[b]);
    const aside = 4 + (Math.abs(dy) * width + Math.abs(dx) * height) / 2;
    const places = upTo(10).map(step => {
      const share = [0.5, 0.4, 0.6, 0.3, 0.7][Math.floor(step / 2)];
      const [x, y] = at(share * length, step % 2 ? -aside : aside);
      return {text, box: {x, y, width, height}, flaw: step / 20};
    });
    const best = bestPlace(places, fit, links, [...names, ...placed].map(label => label.box));
    // One that lies on another link would seem to be that link's.
    if (best && best.flaw < 1) placed.push(best);
  });
  return placed;
}
