// The page of a scaling: each cost against size on log axes, with its fitted exponent.
import {logAxis} from './charts/axes.js';
import {lineChart} from './charts/line_chart.js';
import {chartRow} from './charts/save.js';
import {html, power, remark, section} from './dom.js';
import {figureOf, figureTitle, figureWriter} from './figures.js';
import {bytes, compact, counted, duration, greatest, grouped, listed} from './format.js';
import {lookOf, tagged} from './palette.js';
import {POLICY_COLUMN, table} from './table.js';

const MOSTLY_FIXED_SECONDS = 0.005;
const GROWING_COSTS = [
  {name: 'seconds', title: 'Time, seconds', unit: 1},
  {name: 'peak_memory_bytes', title: 'Peak memory, MB', unit: 1e6},
  {name: 'rounds', title: 'Rounds to converge', unit: 1}
];

function growthChart({points, fits}, families, {name, title, unit}) {
  const shown = points.filter(point => point[name] > 0 && point.routers > 0);
  if (shown.length === 0) return null;
  return lineChart(
      logAxis('Routers, n', shown.map(point => point.routers)),
      logAxis(title, shown.map(point => point[name] / unit)), families.map((family, index) => {
        const fit = fits.find(each => each.family === family);
        return {
          name: family,
          exponent: fit && fit[name] !== null ? fit[name] : undefined,
          look: lookOf(index),
          dots: true,
          points: shown.filter(point => point.family === family)
                      .map(point => [point.routers, point[name] / unit])
                      .sort((a, b) => a[0] - b[0])
        };
      }));
}

function scaleAnswer({fits}) {
  const fitted = fits.filter(fit => fit.seconds !== null);
  if (fitted.length === 0) return 'Too few sizes were measured to tell how time grows.';
  return [
    'With n routers, time grows as ',
    fitted.map(
        (fit, index) =>
            [index === 0                   ? '' :
                 index + 1 < fitted.length ? ', ' :
                                             ' and ',
             power(fit.seconds), ` for ${fit.family}`]),
    '.'
  ];
}

function coldStartsSection(result) {
  const rows = result.points.flatMap(
      ({family, routers, policies = []}) => policies.map(row => ({family, routers, ...row})));
  const column = name => ({
    title: figureTitle(name),
    value: row => figureOf(row, name),
    show: figureWriter(result, name)
  });
  return rows.length > 0 &&
      section(
             'The cold start under each policy',
             remark(
                 'Policies differ most after a failure. Add an event, such as "fail-link random", to plot them against size.'),
             html(
                 'div', {class: 'card'},
                 table(
                     'Each policy',
                     [
                       {title: 'Family', text: true, value: row => row.family}, POLICY_COLUMN,
                       ...['routers', 'rounds', 'messages', 'entries'].map(column)
                     ],
                     rows, {sortable: true})));
}

export function scalePage({result}) {
  const families = [...new Set(result.points.map(point => point.family))];
  const largest = greatest(result.points.map(point => point.routers));
  const times = result.points.filter(point => point.routers === largest)
                    .map(point => `${duration(point.seconds)} for ${point.family}`);
  const column = (title, name, show) => ({title, value: point => point[name], show});
  return {
    answer: scaleAnswer(result),
    detail:
        times.length > 0 && `A cold start of ${counted(largest, 'router')} took ${listed(times)}.`,
    badges: [
      !result.finished && 'Stopped before the last size',
      result.points.some(point => point.seconds < MOSTLY_FIXED_SECONDS) &&
          'Some runs are mostly fixed cost, which flattens the fit'
    ].filter(Boolean),
    sections: times.length > 0 &&
        [
          section(
              'How the cost grows',
              remark(
                  'Each exponent is the slope of a least-squares fit on these axes.',
                  result.sample &&
                      ' Figures cover only a sample of destinations, so rounds are lower bounds.'),
              html(
                  'div', {class: 'card columns'},
                  GROWING_COSTS.map(
                      cost => chartRow(cost.name, [growthChart(result, families, cost)])))),
          section(
              'Each size',
              html(
                  'div', {class: 'card'},
                  table(
                      'Each size',
                      [
                        {
                          ...column(
                              'Family', 'family',
                              name => tagged(name, lookOf(families.indexOf(name)))),
                          text: true
                        },
                        column('Routers', 'routers'), column('Links', 'links'),
                        column(
                            'Rounds', 'rounds',
                            (rounds, point) =>
                                (point.sampled_destinations ? '≥ ' : '') + grouped(rounds)),
                        column('Time', 'seconds', duration),
                        column('Routes per second', 'routes_per_second', compact),
                        column('Peak memory', 'peak_memory_bytes', bytes)
                      ],
                      result.points, {sortable: true}))),
          coldStartsSection(result)
        ],
  };
}
