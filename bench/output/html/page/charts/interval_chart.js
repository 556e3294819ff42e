// A dot and a whisker for each policy. A row is {policy, mean, low, high}.
import {atEachWidth, html, svg} from '../dom.js';
import {figure, upTo} from '../format.js';
import {policyLook} from '../palette.js';

import {chartFrame} from './axes.js';

export function intervalChart(axis, rows, heading) {
  const policyAxis = {
    title: 'Policy',
    from: rows.length - 0.4,
    to: -0.6,
    ticks: upTo(rows.length),
    show: index => rows[index].policy,
    room: 104
  };
  const draw = width => {
    const {picture, x, y} = chartFrame(width, 80 + 30 * rows.length, axis, policyAxis, heading);
    rows.forEach(({policy, mean, low, high}, index) => {
      const {colour} = policyLook(policy);
      const [from, to] = [low, high].map(end => x(Math.max(axis.from, end)));
      const level = y(index);
      picture.append(
          svg('g', {}, svg('title', {}, `${policy}: ${figure(mean)}`), svg('path', {
                class: 'line',
                style: `stroke: ${colour}`,
                d: `M${from} ${level - 5}v10m0 -5H${to}m0 -5v10`
              }),
              svg('circle', {cx: x(mean), cy: level, r: 5, style: `fill: ${colour}`})));
    });
    return picture;
  };
  const plot =
      atEachWidth(html('div', {class: 'plot'}), width => plot.replaceChildren(draw(width)));
  return {draw, element: html('figure', {}, plot)};
}
