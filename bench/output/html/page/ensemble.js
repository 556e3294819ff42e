// The page of a study over seeds: a chosen figure against size, then each size by itself.
import {countAxis, logAxis} from './charts/axes.js';
import {intervalChart} from './charts/interval_chart.js';
import {lineChart} from './charts/line_chart.js';
import {chartRow} from './charts/save.js';
import {checkbox, chooser, html, power, remark, section, unbroken} from './dom.js';
import {figureTitle, figureWriter, mainFigures} from './figures.js';
import {counted, distinct, figure, greatest, grouped, last, least, listed} from './format.js';
import {policyLook} from './palette.js';
import {POLICY_COLUMN, table} from './table.js';

// A file's family is its path.
function groupTitle({family, routers}) {
  return `${last(family.split('/'))}, ${counted(routers, 'router')}`;
}

// In the page's word for the figure.
function groupVerdict({verdict}) {
  return unbroken(verdict.replace('Outage:', 'Traffic lost:'));
}

function signed(number) {
  return (number < 0 ? '−' : '') + figure(Math.abs(number));
}

function intervalText({low, high}) {
  return low === null ? null : `${signed(low)} to ${signed(high)}`;
}

// One for each group and policy that has the figure. A single run has an interval of no width.
function meansOf(groups, name) {
  return groups.flatMap(
      ({family, routers, policies}) =>
          policies.filter(each => each.figures[name]).map(({policy, figures}) => {
            const {mean, low, high} = figures[name];
            const interval = low === null ? {low: mean, high: mean} : {low, high};
            return {family, routers, policy, mean, ...interval};
          }));
}

// All families share it, so that they can be compared by eye.
function meansAxis(name, means, log) {
  const title = name === 'rounds' ? 'Rounds to converge' : figureTitle(name);
  const most = greatest(means.map(each => each.high));
  if (!log) return countAxis(title, most, false);
  return logAxis(title, [most, ...means.map(each => Math.max(each.low, each.mean / 3))]);
}

function meansCharts(result, means, axis) {
  const sizes = distinct(means.map(each => each.routers));
  const families = distinct(means.map(each => each.family));
  const oneSizeEach = distinct(means.map(groupTitle)).length === families.length;
  return families.map(family => {
    const own = means.filter(each => each.family === family);
    if (oneSizeEach) return intervalChart(axis, own, groupTitle(own[0]));
    const allSeries = result.policies.map(
        policy => ({
          name: policy,
          look: policyLook(policy),
          dots: true,
          points: own.filter(each => each.policy === policy)
                      .map(each => [each.routers, each.mean, each.low, each.high])
                      .sort((a, b) => a[0] - b[0])
        }));
    const sizeAxis = {...logAxis('Routers', sizes), ticks: sizes, show: grouped};
    return lineChart(sizeAxis, axis, allSeries, {heading: family, height: 320});
  });
}

function meansCaption({seeds, phases, groups, sample}, phase, split) {
  const some = groups.some(group => group.phase === phase && group.split);
  return [
    `Means and 95% intervals over ${counted(seeds.length, 'seed')}`,
    phase === 0 ? 'from a cold start' : `after ${phases[phase]}`,
    some && `only where the network ${split ? 'split' : 'stayed whole'}`,
    sample && `for a sample of ${counted(sample.destinations, 'destination')}`
  ].filter(Boolean)
             .join(', ') +
      '.';
}

function growthTable(result, {phase, name}, split) {
  const fits = result.growth.filter(
      fit => fit.phase === phase && fit.split === split && Number.isFinite(fit.exponents[name]));
  const column = family => ({
    title: family,
    show: power,
    value: ({policy}) => {
      const fit = fits.find(each => each.family === family && each.policy === policy);
      return fit ? fit.exponents[name] : null;
    }
  });
  return fits.length > 0 &&
      html('div', {class: 'growth'}, remark('How the mean grows with n routers:'),
           table(
               'Growth', [POLICY_COLUMN, ...distinct(fits.map(fit => fit.family)).map(column)],
               result.policies.map(policy => ({policy}))));
}

function spreadTable(result, group, name) {
  const column = (title, value, more) =>
      ({title, value: row => row.figures[name] ? value(row.figures[name]) : null, ...more});
  const show = figureWriter(result, name);
  const bar = row => policyLook(row.policy).colour;
  return table(
      `${figureTitle(name)}: ${groupTitle(group)}`,
      [
        POLICY_COLUMN, column('Median', each => each.median, {show}),
        column('Mean', each => each.mean, {show, bar}),
        column('95% interval of the mean', intervalText, {show: String}),
        column('Worst', each => each.worst, {show}), column('Runs', each => each.n),
        group.policies.some(each => each.unconverged > 0) &&
            {title: 'Not converged', value: row => row.unconverged}
      ],
      group.policies);
}

function pairsTable(pairs) {
  return pairs.length > 0 &&
      table('Policies in pairs',
            [
              {title: 'Seed by seed', text: true, value: pair => `${pair.a} − ${pair.b}`},
              {title: 'Lower', value: pair => pair.lower || 'undecided', show: String},
              {title: 'Mean difference', value: pair => pair.mean_difference, show: signed},
              {title: '95% interval', value: intervalText, show: String}, {
                title: 'p, adjusted',
                value: pair => pair.p_adjusted,
                show: p => p < 0.001 ? '< 0.001' : figure(p)
              }
            ],
            pairs);
}

function groupCard(result, group, name, open) {
  const {min, max} = group.infinity;
  return html(
      'details', {class: 'card', open},
      html(
          'summary', {}, html('h3', {}, groupTitle(group), group.split && ', split'), ' ',
          html(
              'span', {class: 'remark'},
              `${counted(group.seeds, 'seed')}, infinity ${
                  distinct([min, max]).map(grouped).join(' to ')}`)),
      group.verdict && html('p', {}, groupVerdict(group)), html('h4', {}, figureTitle(name)),
      spreadTable(result, group, name), pairsTable(group.comparisons[name] || []));
}

function ensembleSections(result, leading) {
  const view = {phase: leading.phase, split: leading.split, name: result.figures[0], log: null};
  const [plots, cards] = [html('div'), html('div')];
  const change = members => {
    Object.assign(view, members);
    const inPhase = result.groups.filter(group => group.phase === view.phase);
    const kinds = distinct(inPhase.map(group => group.split));
    const split = kinds.length === 1 ? kinds[0] : view.split;
    const means = meansOf(inPhase.filter(group => group.split === split), view.name);
    const values = means.map(each => each.mean);
    const log =
        least(values) > 0 && (view.log === null ? greatest(values) > 20 * least(values) : view.log);
    Object.assign(logScale.control, {checked: log, disabled: !(least(values) > 0)});
    Object.assign(which, {value: Number(split), disabled: kinds.length < 2});
    plots.replaceChildren(html(
        'div', {},
        means.length === 0 ?
            remark('No run has this figure here.') :
            chartRow(
                view.name, meansCharts(result, means, meansAxis(view.name, means, log)),
                meansCaption(result, view.phase, split)),
        growthTable(result, view, split)));
    const opened = [...cards.children].map(card => card.open);
    cards.replaceChildren(...inPhase.map(
        (group, index) => groupCard(
            result, group, view.name,
            opened.length === inPhase.length ? opened[index] :
                                               inPhase.length <= 3 || group === leading)));
  };
  const figures = chooser(
      'figure', result.figures.map(figureTitle), index => change({name: result.figures[index]}));
  const during = chooser(
      'phase', result.phases.map((title, phase) => `${phase}: ${title}`), phase => change({phase}));
  during.value = view.phase;
  const which = chooser('split', ['stayed whole', 'split'], split => change({split: split === 1}));
  const logScale = checkbox('Log scale', false, log => change({log}));
  change({});
  const controls = html(
      'div', {class: 'controls'}, html('label', {}, 'Figure', figures),
      result.phases.length > 1 && html('label', {}, 'Phase', during),
      result.groups.some(group => group.split) && html('label', {}, 'Networks that', which),
      logScale);
  return [
    section('Over the seeds', html('div', {class: 'card'}, controls, plots)),
    section(
        'Each network',
        result.policies.length > 1 &&
            remark(
                'All policies meet the same network and failure for a seed. One is called ' +
                'lower only where Wilcoxon\'s signed-rank test, with Holm\'s correction, ' +
                'supports it.'),
        cards)
  ];
}

// Only the range of the means: whether policies differ is for the verdict's test to say.
function ensembleAnswer(result, group) {
  const {duration} = mainFigures(result);
  const spreads = group.policies.map(each => each.figures[duration]).filter(Boolean);
  const title = html('code', {}, result.phases[group.phase]);
  const occasion = group.phase === 0 ? 'From a cold start' : [
    'failures' in group && group.phase === result.phases.length - 1 ? 'In a sweep of ' : 'After ',
    title
  ];
  const means = spreads.map(each => each.mean);
  const range = distinct([least(means), greatest(means)].map(figure));
  const interval = result.policies.length === 1 && spreads.length === 1 &&
      spreads[0].high > spreads[0].low && ` (95% interval ${intervalText(spreads[0])})`;
  return [
    occasion, distinct(result.groups.map(groupTitle)).length > 1 && ` on ${groupTitle(group)}`,
    ': ',
    spreads.length === 0 ?
        (result.spec.stepped ? 'routers were stepped by hand' : 'no run converged') :
        [
          `converged in a mean of ${result.sample ? 'at least ' : ''}${range.join(' to ')} `,
          result.model === 'rip' ? 'seconds' : 'rounds', range.length > 1 && ', by policy', interval
        ],
    '.'
  ];
}

// Of each family, the largest size, and there the runs in which the network stayed whole.
function leadingGroups({groups, headline_phase: headline}) {
  const phase = Math.min(headline, greatest(groups.map(group => group.phase)));
  const inPhase = groups.filter(group => group.phase === phase);
  return distinct(inPhase.map(group => group.family))
      .map(
          family => last(inPhase.filter(group => group.family === family)
                             .sort((a, b) => a.routers - b.routers || b.split - a.split)));
}

export function ensemblePage({result}) {
  const sizes = result.groups.map(group => group.routers);
  const subject = [
    listed(distinct(result.groups.map(group => group.family))),
    `${distinct([least(sizes), greatest(sizes)]).map(grouped).join(' to ')} routers`,
    counted(result.seeds.length, 'seed')
  ].join('; ');
  const badges = result.finished ?
      [] :
      [`Stopped after ${grouped(result.finished_runs)} of ${counted(result.planned_runs, 'run')}`];
  if (result.groups.length === 0) return {badges, answer: 'No run was finished.'};
  const leading = leadingGroups(result);
  const isOfSplits = caution => /^The network (was )?split/.test(caution);
  return {
    subject,
    badges,
    splits: result.cautions.filter(isOfSplits),
    cautions: result.cautions.filter(caution => !isOfSplits(caution)),
    answer: ensembleAnswer(result, leading[0]),
    detail: leading.filter(group => group.verdict)
                .map(
                    group => html(
                        'span', {class: 'finding'},
                        leading.length > 1 && html('strong', {}, `${groupTitle(group)}. `),
                        groupVerdict(group))),
    sections: result.figures.length > 0 && ensembleSections(result, leading[0])
  };
}
