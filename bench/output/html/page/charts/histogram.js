// A histogram for each policy, side by side on the same axes. A group is {policy, counts}, with
// counts as [value, how many] pairs.
import {atEachWidth, html, svg} from '../dom.js';
import {figure, greatest, grouped} from '../format.js';
import {policyLook} from '../palette.js';

import {chartFrame, countAxis, roundStep} from './axes.js';
import {chartRow} from './save.js';

export function histograms(name, {title, whole}, countTitle, groups) {
  const most = greatest(groups.flatMap(group => group.counts.map(([value]) => value)));
  if (most < 0) return null;
  const size = Math.max(whole ? 1 : 0, roundStep(most || 1, 50));
  // A bin of one whole number stands over its tick.
  const shift = whole && size === 1 ? -0.5 : 0;
  const allBins = groups.map(group => {
    const bins = new Map();
    for (const [value, count] of group.counts) {
      const bin = Math.floor(value / size);
      bins.set(bin, (bins.get(bin) || 0) + count);
    }
    return [...bins];
  });
  const xAxis = {title, whole, from: shift, to: (Math.floor(most / size) + 1) * size + shift};
  const yAxis = countAxis(countTitle, greatest(allBins.flat().map(([, count]) => count)));
  const binText = bin => shift ?
      grouped(bin) :
      `${figure(bin * size)} to ${figure((bin + 1) * size - (whole ? 1 : 0))}`;

  return chartRow(name, groups.map(({policy}, index) => {
    const draw = width => {
      const {picture, x, y, bottom} = chartFrame(width, 170, xAxis, yAxis, policy);
      for (const [bin, count] of allBins[index]) {
        // One case in thousands must still be seen: it may be the worst.
        const height = Math.max(2, bottom - y(count));
        picture.append(
            svg('rect', {
              x: x(bin * size + shift),
              y: bottom - height,
              height,
              width: 0.85 * (x(size) - x(0)),
              style: `fill: ${policyLook(policy).colour}`
            },
                svg('title', {}, `${title} ${binText(bin)}: ${grouped(count)}`)));
      }
      return picture;
    };
    const plot =
        atEachWidth(html('div', {class: 'plot'}), width => plot.replaceChildren(draw(width)));
    return {draw, element: html('figure', {}, plot)};
  }));
}
