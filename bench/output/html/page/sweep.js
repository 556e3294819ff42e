// The page of a sweep: how long failures take under each policy, and the worst of them.
import {html, remark, section, unbroken} from './dom.js';
import {counted, greatest, grouped, labelled, listed, percent, policyInSentence} from './format.js';
import {histograms} from './histogram.js';
import {policyLook, tagged} from './palette.js';
import {table} from './table.js';

// "60 rounds under none and poison-reverse; 280 under split-horizon".
function roundsByPolicy({summary, sample}, name) {
  const measured = summary.filter(each => each.unconverged < each.failures);
  return [...new Set(measured.map(each => each[name]))]
      .sort((a, b) => a - b)
      .map((rounds, index) => {
        const policies = measured.filter(each => each[name] === rounds).map(each => each.policy);
        return `${sample ? 'at least ' : ''}${
                   index ? grouped(rounds) : counted(rounds, 'round')} ` +
            `under ${listed(policies.map(policyInSentence))}`;
      })
      .join('; ');
}

function sweepAnswer(result, failures) {
  const {summary, settings} = result;
  const stuck = summary.filter(each => each.unconverged > 0);
  if (stuck.length > 0) {
    return `Of ${failures}, ${
               listed(stuck.map(
                   each =>
                       `${grouped(each.unconverged)} under ${policyInSentence(each.policy)}`))} ` +
        `did not converge within ${counted(settings.max_rounds, 'round')}.`;
  }
  return `Of ${failures}, the worst took ${roundsByPolicy(result, 'worst_rounds')}.`;
}

function sweepDetail(result, [worst]) {
  const median = roundsByPolicy(result, 'median_rounds');
  return [
    'The slowest failure is ', html('code', {}, labelled(worst[0].event, worst[0].labels)), '.',
    median && ` The median is ${median}.`
  ];
}

function policyTable({summary}, showRounds) {
  const rounds = (title, name) => ({
    title,
    show: showRounds,
    bar: row => policyLook(row.policy).colour,
    value: row => row.unconverged < row.failures ? row[name] : null
  });
  const share = (title, name) => ({title, value: row => row[name] / row.failures, show: percent});
  return table(
      'Policies',
      [
        {title: 'Policy', text: true, value: row => row.policy, show: name => tagged(name)},
        rounds('Median rounds', 'median_rounds'), rounds('95th percentile', 'p95_rounds'),
        rounds('Worst', 'worst_rounds'), share('Failures that loop', 'looping'),
        share('Failures that count to infinity', 'counting'),
        {title: 'Not converged', value: row => row.unconverged}
      ],
      summary);
}

function worstTable({summary}, worst, showRounds) {
  const highest = (title, name) => ({
    title,
    value: rows => {
      const values = rows.map(row => row[name]).filter(Number.isFinite);
      return values.length > 0 ? greatest(values) : null;
    }
  });
  return table(
      'The worst failures',
      [
        {title: 'Failure', text: true, value: ([row]) => labelled(row.event, row.labels)},
        ...summary.map(({policy}, index) => ({
                         title: unbroken(`Rounds under ${policy}`),
                         value: rows => rows[index].rounds === null ? Infinity : rows[index].rounds,
                         show: showRounds,
                         bar: () => policyLook(policy).colour
                       })),
        highest('Most route changes', 'route_changes'),
        highest('Most looped destinations', 'looped_destinations'),
        highest('Most counting destinations', 'counting_destinations')
      ],
      worst, {sortable: true});
}

export function sweepPage({result, sweep}) {
  const swept = result.summary[0].failures;
  const kind = sweep.worst[0][0].event.startsWith('fail-link') ? 'link failure' : 'router failure';
  const sampled = swept < result.possible_failures;
  const failures = (sampled ? `a sample of ${grouped(swept)} of the ` : '') +
      counted(result.possible_failures, kind);
  const showRounds = rounds => rounds === Infinity ? `> ${grouped(result.settings.max_rounds)}` :
                                                     (result.sample ? '≥ ' : '') + grouped(rounds);
  return {
    answer: unbroken(sweepAnswer(result, failures)),
    detail: sweepDetail(result, sweep.worst),
    badges: sampled ? [`Sample of ${counted(swept, 'failure')}`] : [],
    sections: [
      section(
          'Policies side by side',
          html(
              'div', {class: 'card'}, policyTable(result, showRounds),
              histograms(
                  {title: 'Rounds to converge', whole: true}, 'Failures',
                  result.summary.map(
                      ({policy}, index) => ({policy, counts: sweep.rounds[index]}))))),
      section(
          'The worst failures',
          remark(
              sweep.worst.length < swept ?
                  `The ${
                      grouped(
                          sweep.worst
                              .length)} slowest under any policy; CSV and JSON have them all. ` :
                  `The table has all ${grouped(swept)}. `,
              'Choose a heading to sort by it.'),
          html('div', {class: 'card'}, worstTable(result, sweep.worst, showRounds)))
    ],
  };
}
