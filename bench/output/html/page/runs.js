// The page of a run or a comparison, under either model: the answer, then each phase.
import {countAxis} from './charts/axes.js';
import {histograms} from './charts/histogram.js';
import {lineChart} from './charts/line_chart.js';
import {chartRow} from './charts/save.js';
import {html, remark, section, unbroken} from './dom.js';
import {figureOf, figureTitle, figureWriter, mainFigures} from './figures.js';
import {counted, figure, greatest, grouped, last, least, listed, phaseEvents} from './format.js';
import {policyLook, SHARED_LOOK} from './palette.js';
import {replaySection} from './replay/replay.js';
import {POLICY_COLUMN, table} from './table.js';

const TABLED_FIGURES = {
  rounds: [
    'rounds', 'outage', 'cut_off', 'route_changes', 'messages', 'entries', 'signals',
    'looped_destinations', 'loop_rounds', 'counting_destinations', 'peak_cost'
  ],
  rip: [
    'converge_seconds', 'undelivered_route_seconds', 'cut_off', 'route_changes', 'packets', 'bytes',
    'looped_destinations', 'loop_seconds', 'counting_destinations'
  ]
};

// A row is {policy, phase}. A cold start loses nothing by definition, and totals have no peak.
function figuresTable(result, caption, rows, {cold = false, totals = false}) {
  const {duration, loss} = mainFigures(result);
  const applies = name => {
    if (name.endsWith('_seconds') && result.settings.stepped) return false;
    if (name === 'signals' || name === 'cut_off')
      return rows.some(row => figureOf(row.phase, name) > 0);
    return !(cold && name === loss) && !(totals && name === 'peak_cost');
  };
  const column = name => ({
    title: figureTitle(name),
    value: row => figureOf(row.phase, name),
    show: figureWriter(result, name),
    bar: [duration, loss].includes(name) && (row => policyLook(row.policy).colour),
    ownScale: true
  });
  const settled = result.settings.trials > 1 && !totals && {
    title: 'Trials settled',
    value: row => row.phase.settled,
    show: (count, row) => `${grouped(count)} of ${grouped(row.phase.trials)}`
  };
  return table(
      caption,
      [POLICY_COLUMN, ...TABLED_FIGURES[result.model].filter(applies).map(column), settled], rows);
}

// The policies that have figures for a phase.
function phaseRows(result, index) {
  return result.runs
      .map(run => ({policy: run.policy, run, phase: (run.summary || run.phases)[index]}))
      .filter(row => row.phase);
}

// A series by second names only the steps of time in which something changed.
function changePoints({second, route_changes: changes, step_seconds: step = 1}) {
  if (!second)
    return [[0, 0], ...changes.map((count, index) => [index + 1, count]), [changes.length + 1, 0]];
  return second.flatMap(
      (at, index) =>
          [...(at > (index ? second[index - 1] + 2 * step : 0) ? [[at - step, 0]] : []),
           [at, changes[index] / step],
           ...(second[index + 1] === at + step ? [] : [[at + step, 0]])]);
}

// They are counted at the start of each round, which is the end of the one before.
function undeliveredPoints({undelivered = []}) {
  return [...undelivered, 0].map((count, round) => [round, count]);
}

// Policies whose lines would hide each other share one.
function policySeries({runs}, index, pointsOf) {
  const byCourse = new Map();
  for (const {policy, phases} of runs.filter(run => run.phases[index])) {
    const points = pointsOf(phases[index].series);
    const course = points.join();
    if (!byCourse.has(course)) byCourse.set(course, {policies: [], points});
    byCourse.get(course).policies.push(policy);
  }
  return [...byCourse.values()].map(({policies, points}) => {
    const alone = byCourse.size === 1;
    const look = alone && policies.length > 1 ? SHARED_LOOK : policyLook(policies[0]);
    return {
      name: listed(policies),
      points,
      filled: alone,
      look: alone ? {...look, dashes: 'none'} : look
    };
  });
}

function seriesChart(result, index, title, pointsOf) {
  const allSeries = policySeries(result, index, pointsOf);
  const points = allSeries.flatMap(series => series.points);
  const most = greatest(points.map(point => point[1]));
  if (!(most > 0) || result.settings.stepped) return null;
  const xAxis = {
    title: result.model === 'rip' ? 'Simulated seconds into the phase' : 'Round',
    whole: true,
    from: 0,
    to: greatest(points.map(point => point[0]))
  };
  const scope = result.settings.trials > 1 ? ', first trial' :
      result.sample                        ? ', in the sample' :
                                             '';
  return lineChart(xAxis, countAxis(title + scope, most), allSeries);
}

function seriesCharts(result, index) {
  const unit = result.model === 'rip' ? 'second' : 'round';
  return html(
      'div', {class: 'columns'},
      chartRow(
          `phase-${index}-changes`,
          [seriesChart(result, index, `Route changes per ${unit}`, changePoints)]),
      chartRow(
          `phase-${index}-undelivered`,
          [seriesChart(result, index, 'Routes that do not deliver', undeliveredPoints)]));
}

function trialsChart(rows, index) {
  return histograms(
      `phase-${index}-trials`, {title: 'Simulated seconds to settle'}, 'Trials',
      rows.filter(row => row.run.trials)
          .map(({policy, run}) => ({
                 policy,
                 counts: run.trials
                             .map(trial => figureOf(trial.phases[index] || {}, 'converge_seconds'))
                             .filter(Number.isFinite)
                             .map(seconds => [seconds, 1])
               })));
}

// A result has no events for a phase that no policy finished.
function eventsOf({result, replay}, index) {
  const [row] = phaseRows(result, index);
  if (row) return phaseEvents(row.phase);
  return replay && replay.phases && replay.phases[index] ? replay.phases[index].title : '';
}

function phaseCard(data, index, open) {
  const {result} = data;
  const rows = phaseRows(result, index);
  const events = eventsOf(data, index);
  return html(
      'details', {class: 'card', open},
      html(
          'summary', {},
          html(
              'h3', {}, `Phase ${index}`, index ? ' ' : ': cold start',
              events && html('code', {}, events))),
      html('p', {}, result.verdicts[index]), rows.length > 0 && [
        figuresTable(result, `Figures of phase ${index}`, rows, {cold: index === 0}),
        seriesCharts(result, index), trialsChart(rows, index)
      ]);
}

function totalsSection(result) {
  const rows =
      result.runs.filter(run => run.totals).map(run => ({policy: run.policy, phase: run.totals}));
  const title = `Totals of phases 1 to ${grouped(result.verdicts.length - 1)}`;
  return rows.length > 0 &&
      section(
             title, result.settings.trials > 1 && remark('These are the first trial\'s.'),
             html('div', {class: 'card'}, figuresTable(result, title, rows, {totals: true})));
}

// The sentence on a split, which is empty if there was none, and the others. That one comes first,
// and the routers' names in it may have full stops of their own.
function verdictParts(verdict) {
  const [split = ''] = verdict.match(/^The network .* cut off(, which ends [^.]*)?\.( |$)/s) || [];
  return {
    split: split.trim(),
    others: verdict.slice(split.length).split(/(?<=\.) /).filter(Boolean)
  };
}

// The phase that was given up. Otherwise one that split the network, and then the one in which the
// policies differ most in time, traffic lost and loops, or that took longest.
function tellingPhase(result, verdicts) {
  const {duration, loss} = mainFigures(result);
  const measure = result.settings.stepped ? 'route_changes' : duration;
  if (verdicts.length === 1 || result.runs.some(run => !run.converged)) {
    const stopped = verdicts.findIndex(({others: [first = '']}) => first.startsWith('Did not'));
    return stopped < 0 ? verdicts.length - 1 : stopped;
  }
  const ranked = verdicts.map(({split}, index) => {
    const values = name => phaseRows(result, index).map(row => figureOf(row.phase, name) || 0);
    const gap = name => greatest(values(name)) - least(values(name));
    const weights = [
      Number(split !== ''), ...[measure, loss, 'looped_destinations'].map(gap),
      greatest(values(measure)), -index
    ];
    return {index, weights};
  });
  const order = (a, b) => a.weights.map((weight, at) => weight - b.weights[at]).find(Boolean);
  return last(ranked.slice(1).sort(order)).index;
}

function otherSplits(verdicts, telling) {
  const mostListed = 3;
  const all = verdicts.flatMap(
      ({split}, index) => split && index !== telling ? [`Phase ${index}: ${split}`] : []);
  const more = all.length - mostListed;
  return more > 0 ? [...all.slice(0, mostListed), `It splits in ${counted(more, 'more phase')}.`] :
                    all;
}

export function runsPage(data) {
  const {result} = data;
  const verdicts = result.verdicts.map(verdictParts);
  const telling = tellingPhase(result, verdicts);
  const events = eventsOf(data, telling);
  const {split, others} = verdicts[telling];
  const [answer = `${figure(verdicts.length - 1)} steps were taken by hand.`, ...rest] =
      [split, ...others].filter(Boolean);
  const occasion = telling === 0    ? 'From a cold start' :
      events && events.length <= 60 ? ['After ', html('code', {}, events)] :
                                      `In phase ${telling}`;
  const fewPhases = verdicts.length <= 6;
  return {
    splits: otherSplits(verdicts, telling),
    answer: [occasion, ': ', unbroken(answer[0].toLowerCase() + answer.slice(1))],
    // The phase's card has the whole of a long verdict.
    detail: (rest.join(' ').length > 400 ? rest.slice(0, split ? 3 : 2) : rest).join(' '),
    badges: [result.runs.some(run => !run.converged) && 'Did not converge'],
    sections: [
      replaySection(data, telling),
      section(
          'Phase by phase',
          result.settings.trials > 1 &&
              remark(`Figures are medians of ${grouped(result.settings.trials)} trials.`),
          verdicts.map((_, index) => phaseCard(data, index, fewPhases || index === telling))),
      totalsSection(result)
    ],
  };
}
