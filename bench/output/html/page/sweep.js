// The page of a sweep: what failures cost under each policy, and the worst of them.
import {histograms} from './charts/histogram.js';
import {html, remark, section, unbroken} from './dom.js';
import {figureOf, figureTitle, figureWriter, mainFigures} from './figures.js';
import {counted, distinct, figure, greatest, grouped, labelled, listed, percent, phaseEvents, policyInSentence} from './format.js';
import {policyLook, tagged} from './palette.js';
import {POLICY_COLUMN, table} from './table.js';

function durationLimit({model, settings}) {
  return model === 'rip' ? settings.until_seconds : settings.max_rounds;
}

// Infinity stands for a failure that did not converge.
function sweepWriter(result, name) {
  if (name !== mainFigures(result).duration) {
    return value => value === Infinity ? 'given up' : figureWriter(result, name)(value);
  }
  const limit = durationLimit(result);
  return value => value > limit ? `> ${figure(limit)}` : figureWriter(result, name)(value);
}

// "60 rounds under none and poison-reverse; 280 under split-horizon".
function byPolicy({summary, sample}, name, unit) {
  const measured = summary.filter(each => each.unconverged < each.failures && name in each);
  return distinct(measured.map(each => each[name]).sort((a, b) => a - b).map(figure))
      .map((text, index) => {
        const policies = measured.filter(each => figure(each[name]) === text)
                             .map(each => policyInSentence(each.policy));
        return `${sample ? 'at least ' : ''}${text}${
                   index ? '' : ` ${unit}${text === '1' ? '' : 's'}`} ` +
            `under ${
                   policies.length > 2 && policies.length === summary.length ? 'every policy' :
                                                                               listed(policies)}`;
      })
      .join('; ');
}

function sweepWords(result, sweep, failures) {
  const {duration, loss} = mainFigures(result);
  const unit = result.model === 'rip' ? 'second' : 'round';
  const slowest = byPolicy(result, `worst_${duration}`, unit);
  const dearest = byPolicy(result, `worst_${loss}`, `route-${unit}`);
  const median = byPolicy(result, `median_${duration}`, unit);
  const stuck =
      result.summary.filter(each => each.unconverged > 0)
          .map(each => `${grouped(each.unconverged)} under ${policyInSentence(each.policy)}`);
  const byLoss = sweep.figure === loss && result.summary.some(each => each[`worst_${loss}`] > 0);
  const [top] = sweep.worst.length > 0 ? sweep.worst[0].rows : [];
  const detail = stuck.length === 0 && [
    top &&
        [
          `The worst by ${figureTitle(sweep.figure).split(',')[0].toLowerCase()}`,
          sweep.cuts.length > 0 ? ' that leaves the network whole is ' : ' is ',
          html('code', {}, labelled(top.event, top.labels)), '. '
        ],
    dearest &&
        (byLoss ? `The slowest took ${slowest}. ` : `The most traffic lost was ${dearest}. `),
    `The median took ${median}.`
  ];
  const answer = stuck.length > 0 ?
      `${listed(stuck)} did not converge within ${counted(durationLimit(result), unit)}` :
      byLoss ? `the worst lost traffic for ${dearest}` :
               `the slowest took ${slowest}`;
  return {answer: unbroken(`Of ${failures}, ${answer}.`), detail};
}

// "2 parts, of 7 and 4 routers"
function partsText({parts, sizes}) {
  const more = parts > sizes.length ? [`${grouped(parts - sizes.length)} more`] : [];
  return `${grouped(parts)} parts, of ${listed([...sizes.map(grouped), ...more])} routers`;
}

function cutOffText({cut_off_names: names, cut_off_labels: labels = [], cut_off_routers: all}) {
  const named = names.slice(0, 3).map(
      (name, index) => labelled(name, labels[index] !== name && labels[index]));
  const more = all > named.length ? [`${grouped(all - named.length)} more`] : [];
  return `${all === 1 ? 'router' : 'routers'} ${listed([...named, ...more])}`;
}

function sweepSplits({before = [], ranking, summary}, {cuts}) {
  const outcome = split => `${partsText(split)}, cutting off ${cutOffText(split)}.`;
  const earlier = before.map(
      ({split}, phase) => split &&
          `${phase === 0 ? 'The network starts in' : `Phase ${phase} split the network into`} ` +
              outcome(split));
  const [top] = cuts.length > 0 ? cuts[0].rows : [];
  return [
    ...earlier,
    top && ranking &&
        [
          `${grouped(ranking.splitting_failures)} of the ${
              counted(summary[0].failures, 'failure')} split the network. The worst, `,
          html('code', {}, labelled(top.event, top.labels)), `, leaves ${outcome(top.split)}`
        ]
  ].filter(Boolean);
}

function figureCard(result, sweep, name, more) {
  const recorded = result.summary.some(row => `worst_${name}` in row);
  const heading = html('h3', {}, figureTitle(name));
  if (!recorded) return html('div', {class: 'card'}, heading, remark('Not recorded.'));
  const column = (title, statistic, bar = row => policyLook(row.policy).colour) => ({
    title,
    bar,
    show: sweepWriter(result, name),
    value: row => row.unconverged < row.failures ? figureOf(row, `${statistic}_${name}`) : null
  });
  const columns = [
    POLICY_COLUMN, column('Median', 'median'), column('95th percentile', 'p95'),
    column('Worst', 'worst'),
    result.summary.some(row => `total_${name}` in row) && column('Total', 'total', null), ...more
  ];
  return html(
      'div', {class: 'card'}, heading, table(figureTitle(name), columns, result.summary),
      histograms(
          name, {title: figureTitle(name), whole: result.model !== 'rip'}, 'Failures',
          result.summary.map(({policy}, index) => ({policy, counts: sweep.counts[name][index]}))));
}

function policiesSection(result, sweep) {
  const {duration, loss} = mainFigures(result);
  const share = (title, name) => ({title, value: row => row[name] / row.failures, show: percent});
  return section(
      'Policies side by side',
      result.settings.trials > 1 &&
          remark(`A failure's figures are medians of ${grouped(result.settings.trials)} trials.`),
      figureCard(result, sweep, loss, []), figureCard(result, sweep, duration, [
        share('Failures that loop', 'looping'), share('Failures that count upward', 'counting'),
        result.summary.some(row => row.unconverged > 0) &&
            {title: 'Not converged', value: row => row.unconverged}
      ]));
}

function rankedTable(result, name, ranked, caption) {
  const {duration, loss} = mainFigures(result);
  const [{split}] = ranked[0].rows;
  const highest = other => other !== name && other in ranked[0].rows[0] && {
    title: `${figureTitle(other)}, at most`,
    show: sweepWriter(result, other),
    value: ({rows}) => greatest(rows.map(row => row.converged ? figureOf(row, other) : Infinity))
  };
  const columns = [
    {
      title: 'Failure',
      text: true,
      value: ({rows: [row]}) => labelled(row.event, row.labels),
      show: (text, {alike}) =>
          [text, alike > 0 && html('span', {class: 'remark'}, ` and ${grouped(alike)} alike`)]
    },
    split && {
      title: 'Cuts off',
      text: true,
      value: ({rows: [row]}) => row.split.cut_off_routers,
      show: (_, {
        rows: [row]
      }) => [cutOffText(row.split), html('div', {class: 'remark'}, partsText(row.split))]
    },
    ...result.summary.map(
        ({policy}, index) => ({
          title: tagged(policy),
          value: ({rows}) => rows[index].converged ? figureOf(rows[index], name) : Infinity,
          show: sweepWriter(result, name),
          bar: () => policyLook(policy).colour
        })),
    ...[loss, duration, split ? 'cut_off' : 'looped_destinations'].map(highest)
  ];
  return table(caption, columns, ranked, {sortable: true});
}

function rankedSection(result, name, ranked, title, order) {
  if (ranked.length === 0) return null;
  const folded = ranked.some(failure => failure.alike > 0);
  return section(
      title,
      remark(
          `${order} first; choose a heading to sort by it. `,
          folded &&
              'A row stands for all failures that are alike under every policy, and its ' +
                  'last columns are those of the one named. ',
          'CSV and JSON have every failure.'),
      html(
          'div', {class: 'card'}, html('h3', {}, figureTitle(name)),
          rankedTable(result, name, ranked, title)));
}

function sweptNoun({spec, command}) {
  const each = spec ? spec.each : command.includes('router') ? 'router' : 'link';
  return {link: 'link failure', router: 'router failure', pair: 'two-link failure'}[each] ||
      'listed failure';
}

export function sweepPage({result, sweep}) {
  const swept = result.summary[0].failures;
  const sampled = swept < result.possible_failures;
  const before = (result.before || []).slice(1).map(phaseEvents);
  const failures = (sampled ? `a sample of ${grouped(swept)} of the ` : '') +
      counted(result.possible_failures, sweptNoun(result)) +
      (before.length === 0 ?
           '' :
           ` after ${before.length > 1 ? counted(before.length, 'phase') : before}`);
  const cut = sweep.cuts.length > 0;
  return {
    ...sweepWords(result, sweep, failures),
    splits: sweepSplits(result, sweep),
    badges: sampled ? [`Sample of ${counted(swept, 'failure')}`] : [],
    sections: [
      rankedSection(
          result, sweep.figure, sweep.cuts, 'Failures that split the network',
          'The most routers cut off'),
      rankedSection(
          result, sweep.figure, sweep.worst, `The worst ${cut ? 'other ' : ''}failures`, 'Worst'),
      policiesSection(result, sweep)
    ],
  };
}
