// The frame of a chart. An axis is {title, from, to, log?, whole?, show(value)?, ticks?,
// room?}, where room is the width of the vertical axis's labels.
import {svg} from '../dom.js';
import {compact, greatest, least, upTo} from '../format.js';

export function roundStep(span, steps) {
  const power = 10 ** Math.floor(Math.log10(span / steps));
  return power * [1, 2, 5, 10].find(factor => factor * power * steps >= span);
}

function linearTicks({from, to, whole}, room) {
  const step = Math.max(whole ? 1 : 0, roundStep(to - from, room));
  const first = Math.ceil(from / step);
  return upTo(Math.floor(to / step + 1e-9) - first + 1).map(index => (first + index) * step);
}

function logTicks({from, to}, room) {
  const first = Math.floor(Math.log10(from));
  const powers = upTo(Math.ceil(Math.log10(to)) - first + 1).map(index => 10 ** (first + index));
  const within = factors => powers.flatMap(power => factors.map(factor => factor * power))
                                .filter(tick => tick >= from && tick <= to);
  if (within([1, 2, 5]).length <= room + 1) return within([1, 2, 5]);
  const stride = Math.ceil(within([1]).length / (room + 1));
  return within([1]).filter((_, index) => index % stride === 0);
}

function placer({from, to, log}, start, end) {
  const warp = log ? Math.log : Number;
  const share = value => (warp(value) - warp(from)) / (warp(to) - warp(from));
  return value => Math.round(10 * (start + (end - start) * share(value))) / 10;
}

// From zero to a round number that holds `most`.
export function countAxis(title, most, whole = true) {
  const step = Math.max(whole ? 1 : 0, roundStep(most > 0 ? most : 1, 4));
  return {title, from: 0, to: step * Math.max(1, Math.ceil(most / step)), whole};
}

export function logAxis(title, values) {
  const [low, high] = [least(values), greatest(values)];
  // A narrow range is widened until it holds two ticks.
  const margin = Math.max(1.2, Math.sqrt(6.5 * low / high));
  return {title: `${title} (log scale)`, log: true, from: low / margin, to: high * margin};
}

// An axis's own ticks, unless two of them would be nearer than `gap`.
function ticksOf(axis, place, gap) {
  const at = (axis.ticks || []).map(place).sort((a, b) => a - b);
  if (axis.ticks && at.every((each, index) => index === 0 || each - at[index - 1] > 0.75 * gap)) {
    return axis.ticks;
  }
  const room = Math.floor(Math.abs(place(axis.to) - place(axis.from)) / gap);
  return (axis.log ? logTicks : linearTicks)(axis, Math.max(2, room));
}

// Returns the picture with its axes, and the functions that place a value on each.
export function chartFrame(width, plotHeight, xAxis, yAxis, heading) {
  const above = heading ? 22 : 0;
  const height = plotHeight + above;
  const [left, right, top, bottom] = [yAxis.room || 50, width - 18, above + 28, height - 42];
  const x = placer(xAxis, left, right);
  const y = placer(yAxis, bottom, top);
  const label = (axis, tick, place) => svg('text', place, (axis.show || compact)(tick));
  const yTicks = ticksOf(yAxis, y, 30);
  const picture = svg(
      'svg', {width, height, role: 'img', 'aria-label': `${yAxis.title} against ${xAxis.title}`},
      yTicks.map(
          tick =>
              [svg('line', {class: 'grid', x1: left, x2: right, y1: y(tick), y2: y(tick)}),
               label(yAxis, tick, {x: left - 8, y: y(tick) + 4, 'text-anchor': 'end'})]),
      ticksOf(xAxis, x, 55)
          .map(
              tick =>
                  [svg('line',
                       {class: 'axis', x1: x(tick), x2: x(tick), y1: bottom, y2: bottom + 4}),
                   label(xAxis, tick, {x: x(tick), y: bottom + 18, 'text-anchor': 'middle'})]),
      svg('line', {class: 'axis', x1: left, x2: right, y1: bottom, y2: bottom}),
      heading && svg('text', {class: 'heading', x: 0, y: 14}, heading),
      svg('text', {class: 'title', x: 0, y: above + 13}, yAxis.title),
      svg('text', {class: 'title', x: (left + right) / 2, y: height - 5, 'text-anchor': 'middle'},
          xAxis.title));
  return {picture, x, y, top, bottom};
}
