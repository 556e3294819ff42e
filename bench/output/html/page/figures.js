// The figures of a result, by their names in JSON.
import {html} from './dom.js';
import {bytes, figure} from './format.js';

const FIGURE_TITLES = {
  rounds: 'Rounds',
  converge_seconds: 'Seconds to settle',
  outage: 'Traffic lost, route-rounds',
  undelivered_route_seconds: 'Traffic lost, route-seconds',
  outage_route_seconds: 'Without a route, route-seconds',
  cut_off: 'Routes cut off',
  messages: 'Updates',
  bytes: 'Bytes sent',
  reachable: 'Routes'
};

export function figureTitle(name) {
  return FIGURE_TITLES[name] || name[0].toUpperCase() + name.slice(1).replace(/_/g, ' ');
}

// How long routing took, and what was lost meanwhile.
export function mainFigures({model}) {
  return model === 'rip' ? {duration: 'converge_seconds', loss: 'undelivered_route_seconds'} :
                           {duration: 'rounds', loss: 'outage'};
}

// Null if it has no value, and undefined if it was not recorded. Over several trials a figure is a
// spread, and its median stands for it.
export function figureOf(record, name) {
  const value = record[name];
  if (value === undefined) return value;
  const typical = value && typeof value === 'object' ? value.median : value;
  return Number.isFinite(typical) ? typical : null;
}

// How to write a figure's values. A sample of destinations gives only a lower bound on rounds.
export function figureWriter(result, name) {
  if (name === 'bytes') return bytes;
  return value => (result.sample && name === 'rounds' ? '≥ ' : '') + figure(value);
}

// Results of the first release have no "spec", and no word on splits or traffic lost.
export function firstReleaseCaution(result) {
  return !result.spec && !result.points &&
      html(
          'p', {class: 'caution'},
          'This result was saved by an earlier release: traffic lost, and whether the network ' +
              'split, are not recorded. Repeat the command to measure them.');
}
