// The page of a run or a comparison, under either model: the answer, then each phase.
import {countAxis} from './axes.js';
import {html, remark, section, unbroken} from './dom.js';
import {bytes, figure, greatest, grouped, labelled, last, least, listed} from './format.js';
import {histograms} from './histogram.js';
import {lineChart} from './line_chart.js';
import {policyLook, SHARED_LOOK, tagged} from './palette.js';
import {replaySection} from './replay.js';
import {table} from './table.js';

const barOfPolicy = row => policyLook(row.policy).colour;

// Over several trials a figure is a spread, and its median stands for it.
function phaseFigure(phase, name) {
  const value = phase[name];
  const typical = value && typeof value === 'object' ? value.median : value;
  return Number.isFinite(typical) ? typical : null;
}

function figureColumn(title, name, more = {}) {
  return {title, value: row => phaseFigure(row.phase, name), ...more};
}

function roundColumns(result) {
  const show = rounds => (result.sample ? '≥ ' : '') + grouped(rounds);
  return [
    figureColumn('Rounds', 'rounds', {bar: barOfPolicy, show}),
    figureColumn('Route changes', 'route_changes'), figureColumn('Updates', 'messages'),
    figureColumn('Entries', 'entries'), figureColumn('Looped destinations', 'looped_destinations'),
    figureColumn('Loop rounds', 'loop_rounds'),
    figureColumn('Counting destinations', 'counting_destinations'),
    figureColumn('Peak cost', 'peak_cost')
  ];
}

function ripColumns({settings}) {
  const timed = column => settings.stepped ? [] : [column];
  return [
    timed(figureColumn('Seconds to settle', 'converge_seconds', {bar: barOfPolicy})),
    settings.trials > 1 ? [figureColumn('Trials settled', 'settled', {
      show: (settled, row) => `${grouped(settled)} of ${grouped(row.phase.trials)}`
    })] :
                          [],
    figureColumn('Route changes', 'route_changes'), figureColumn('Packets', 'packets'),
    figureColumn('Traffic', 'bytes', {show: bytes}),
    figureColumn('Looped destinations', 'looped_destinations'),
    timed(figureColumn('Loop seconds', 'loop_seconds')),
    figureColumn('Counting destinations', 'counting_destinations'),
    timed(figureColumn('Outage, route-seconds', 'outage_route_seconds'))
  ].flat();
}

// The policies that have figures for a phase.
function phaseRows(result, index) {
  return result.runs
      .map(run => ({policy: run.policy, run, phase: (run.summary || run.phases)[index]}))
      .filter(row => row.phase);
}

// A series by second names only the seconds in which something changed.
function changePoints({second, route_changes: changes}) {
  if (!second)
    return [[0, 0], ...changes.map((count, index) => [index + 1, count]), [changes.length + 1, 0]];
  return second.flatMap(
      (at, index) =>
          [...(at > (index ? second[index - 1] + 2 : 0) ? [[at - 1, 0]] : []), [at, changes[index]],
           ...(second[index + 1] === at + 1 ? [] : [[at + 1, 0]])]);
}

// Policies whose lines would hide each other share one.
function changeSeries({runs}, index) {
  const byCourse = new Map();
  for (const {policy, phases} of runs.filter(run => run.phases[index])) {
    const points = changePoints(phases[index].series);
    const course = points.join();
    if (!byCourse.has(course)) byCourse.set(course, {policies: [], points});
    byCourse.get(course).policies.push(policy);
  }
  return [...byCourse.values()].map(({policies, points}) => {
    const look = policies.length > 1 ? SHARED_LOOK : policyLook(policies[0]);
    const alone = byCourse.size === 1;
    return {
      name: listed(policies),
      points,
      filled: alone,
      look: alone ? {...look, dashes: 'none'} : look
    };
  });
}

function changesChart(result, index) {
  const allSeries = changeSeries(result, index);
  const points = allSeries.flatMap(series => series.points);
  const most = greatest(points.map(point => point[1]));
  if (!(most > 0) || result.settings.stepped) return null;
  const unit = result.model === 'rip' ? 'second' : 'round';
  const xAxis = {
    title: unit === 'round' ? 'Round' : 'Simulated seconds into the phase',
    whole: true,
    from: 0,
    to: greatest(points.map(point => point[0]))
  };
  const scope = result.settings.trials > 1 ? ', first trial' :
      result.sample                        ? ', in the sample' :
                                             '';
  return lineChart(xAxis, countAxis(`Route changes per ${unit}${scope}`, most), allSeries);
}

function trialsChart(rows, index) {
  return histograms(
      {title: 'Simulated seconds to settle'}, 'Trials',
      rows.filter(row => row.run.trials)
          .map(({policy, run}) => ({
                 policy,
                 counts:
                     run.trials
                         .map(trial => phaseFigure(trial.phases[index] || {}, 'converge_seconds'))
                         .filter(seconds => seconds !== null)
                         .map(seconds => [seconds, 1])
               })));
}

// A result has no events for a phase that no policy finished.
function eventsOf({result, replay}, index) {
  const [row] = phaseRows(result, index);
  if (row) {
    const {events, labels = []} = row.phase;
    return events.map((event, at) => labelled(event, labels[at])).join('; ');
  }
  return replay && replay.phases && replay.phases[index] ? replay.phases[index].title : '';
}

function phaseCard(data, index, open) {
  const {result} = data;
  const rows = phaseRows(result, index);
  const columns = [
    {title: 'Policy', text: true, value: row => row.policy, show: name => tagged(name)},
    ...(result.model === 'rip' ? ripColumns : roundColumns)(result)
  ];
  const events = eventsOf(data, index);
  return html(
      'details', {class: 'card', open},
      html(
          'summary', {},
          html(
              'h3', {}, `Phase ${index}`, index ? ' ' : ': cold start',
              events && html('code', {}, events))),
      html('p', {}, result.verdicts[index]), rows.length > 0 && [
        table(`Figures of phase ${index}`, columns, rows), changesChart(result, index),
        trialsChart(rows, index)
      ]);
}

// The phase that was given up, or in which the policies differ most in time and then in
// loops, or that took longest.
function tellingPhase(result) {
  const measure = result.model !== 'rip' ? 'rounds' :
      result.settings.stepped            ? 'route_changes' :
                                           'converge_seconds';
  const final = result.verdicts.length - 1;
  if (final === 0 || result.runs.some(run => !run.converged)) {
    const stopped = result.verdicts.findIndex(verdict => verdict.startsWith('Did not'));
    return stopped < 0 ? final : stopped;
  }
  const ranked = result.verdicts.map((_, index) => {
    const values = name => phaseRows(result, index).map(row => phaseFigure(row.phase, name) || 0);
    const gap = name => greatest(values(name)) - least(values(name));
    return {
      index,
      gap: gap(measure),
      loops: gap('looped_destinations'),
      longest: greatest(values(measure))
    };
  });
  const order = (a, b) =>
      a.gap - b.gap || a.loops - b.loops || a.longest - b.longest || b.index - a.index;
  return last(ranked.slice(1).sort(order)).index;
}

export function runsPage(data) {
  const {result} = data;
  const telling = tellingPhase(result);
  const events = eventsOf(data, telling);
  const [first, ...rest] = result.verdicts[telling].split(/(?<=\.) /);
  const answer = first || `${figure(result.verdicts.length - 1)} steps were taken by hand.`;
  const occasion = telling === 0    ? 'From a cold start' :
      events && events.length <= 60 ? ['After ', html('code', {}, events)] :
                                      `In phase ${telling}`;
  const fewPhases = result.verdicts.length <= 6;
  return {
    answer: [
      occasion, result.sample ? ', in the sample: ' : ': ',
      unbroken(answer[0].toLowerCase() + answer.slice(1))
    ],
    detail: rest.join(' '),
    sections: [
      replaySection(data, telling),
      section(
          'Phase by phase',
          result.settings.trials > 1 &&
              remark(`Figures are medians of ${grouped(result.settings.trials)} trials.`),
          result.verdicts.map((_, index) => phaseCard(data, index, fewPhases || index === telling)))
    ],
  };
}
