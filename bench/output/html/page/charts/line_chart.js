// Lines over shared axes. A series is {name, look, points, dots?, filled?, exponent?}. Its points
// are [x, y] in order of x, or [x, y, low, high] for a band around the line. The legend reads out
// the values under the pointer, or where the arrow keys have moved.
import {atEachWidth, html, power, svg} from '../dom.js';
import {figure} from '../format.js';
import {lineSample, strokeOf} from '../palette.js';

import {chartFrame} from './axes.js';

// Keeps the lowest and the highest point of each column of pixels.
function thinned(points, x) {
  const columns = new Map();
  for (const point of points) {
    const column = Math.round(x(point[0]));
    const [low, high] = columns.get(column) || [point, point];
    columns.set(column, [point[1] < low[1] ? point : low, point[1] >= high[1] ? point : high]);
  }
  return [...columns.values()].flatMap(pair => [...new Set(pair)].sort((a, b) => a[0] - b[0]));
}

function bandMark({look, points}, {x, y}, floor) {
  const edge = end => points.map(point => [x(point[0]), y(Math.max(floor, point[end]))]);
  return points.length > 0 && points[0].length > 2 && svg('polygon', {
           class: 'band',
           style: `fill: ${look.colour}; stroke: ${look.colour}`,
           points: [...edge(2), ...edge(3).reverse()].join(' ')
         });
}

function readingText([, value, low, high]) {
  return figure(value) + (high > low ? ` ± ${figure(high - value)}` : '');
}

function seriesMarks({look, points, dots, filled}, {x, y, bottom}) {
  const placed = thinned(points, x).map(point => [x(point[0]), y(point[1])]);
  return [
    filled && svg('polygon', {
      class: 'area',
      style: `fill: ${look.colour}`,
      points: [[placed[0][0], bottom], ...placed].join(' ')
    }),
    svg('polyline', {...strokeOf(look), points: placed.join(' ')}),
    ...(dots ? placed : [])
        .map(([cx, cy]) => svg('circle', {cx, cy, r: 3.5, style: `fill: ${look.colour}`}))
  ];
}

// Returns a chart as save.js takes it.
export function lineChart(xAxis, yAxis, allSeries, {heading, height = 240} = {}) {
  const stops =
      [...new Set(allSeries.flatMap(series => series.points.map(point => point[0])))].sort(
          (a, b) => a - b);
  const place = html('span', {class: 'reading'});
  const readings = allSeries.map(() => html('span', {class: 'reading'}));
  const cursor = svg('line', {class: 'cursor'});
  let frame = null;
  let stop = -1;

  const point = index => {
    stop = index;
    const at = stops[stop];
    place.textContent = stop < 0 ? '' : `${xAxis.title}: ${figure(at)}`;
    allSeries.forEach((series, number) => {
      const found = series.points.find(each => each[0] === at);
      readings[number].textContent = found ? readingText(found) : '';
    });
    const x = stop < 0 ? -10 : frame.x(at);
    for (const [name, value] of Object.entries({x1: x, x2: x, y1: frame.top, y2: frame.bottom})) {
      cursor.setAttribute(name, value);
    }
  };
  const plot = html('div', {
    class: 'plot',
    tabindex: 0,
    pointermove: event => {
      const x = event.clientX - plot.getBoundingClientRect().left;
      const distance = index => Math.abs(frame.x(stops[index]) - x);
      if (frame)
        point(stops.reduce((best, _, index) => distance(index) < distance(best) ? index : best, 0));
    },
    pointerleave: () => frame && point(-1),
    blur: () => frame && point(-1),
    keydown: event => {
      const step = {ArrowLeft: -1, ArrowRight: 1}[event.key];
      if (step) point(Math.min(stops.length - 1, Math.max(0, stop + step)));
    },
  });
  const framed = width => {
    const drawn = chartFrame(width, height, xAxis, yAxis, heading);
    drawn.picture.append(
        svg('g', {}, allSeries.map(series => bandMark(series, drawn, yAxis.from)),
            allSeries.map(series => seriesMarks(series, drawn))));
    return drawn;
  };
  atEachWidth(plot, width => {
    frame = framed(width);
    frame.picture.append(cursor);
    plot.replaceChildren(frame.picture);
  });
  const keys = allSeries.map(
      ({name, look, exponent}, number) => html(
          'span', {}, svg('svg', {width: 26, height: 10}, lineSample(look, 0, 5)), name,
          exponent !== undefined && power(exponent), readings[number]));
  return {
    draw: width => framed(width).picture,
    keys: allSeries.map(
        ({name, look, exponent}) => (
            {look, name: exponent === undefined ? name : `${name}, slope ${exponent.toFixed(2)}`})),
    element: html(
        'figure', {}, plot,
        html('figcaption', {class: 'legend', 'aria-live': 'polite'}, keys, place))
  };
}
