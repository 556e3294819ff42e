// The state of the replayed network at any moment. bench/output/html/replay.h describes the data.
import {greatest, last, upTo} from '../format.js';

export const PHASE_START = -1;
export const NO_HOP = -1;

// Undefined if the policy never came to this phase.
export function trackOf(destination, policy, phase) {
  const track = destination.tracks[policy][phase];
  return track === null ? destination.tracks[0][phase] : track;
}

function trackColumn({changes}, offset) {
  return changes.filter((_, index) => index % 4 === offset);
}

function phaseTracks(destination, phase) {
  return destination.tracks.map((_, policy) => trackOf(destination, policy, phase)).filter(Boolean);
}

export function lastChangeTime({changes}) {
  return changes.length === 0 ? PHASE_START : changes[changes.length - 4];
}

// The destination whose routes went on changing longest in a phase, and then changed most.
export function worstIn({destinations}, phase) {
  const weighed = destinations.map(destination => {
    const tracks = phaseTracks(destination, phase);
    const end = greatest(tracks.map(lastChangeTime));
    const longest = tracks.filter(track => lastChangeTime(track) === end);
    return {destination, end, size: greatest(longest.map(track => track.changes.length))};
  });
  return weighed.sort((a, b) => b.end - a.end || b.size - a.size)[0].destination;
}

// The moments that the slider stops at. Rounds in which a held route only ages count too.
export function momentsOf(destination, phase, inRounds) {
  const times = new Set(phaseTracks(destination, phase).flatMap(track => trackColumn(track, 0)));
  for (const phases of (destination.grounds || []).filter(each => each[phase])) {
    for (const [time] of phases[phase].changes) times.add(time);
  }
  const quietRounds = inRounds ? upTo(Math.max(0, Math.min(greatest([...times]), 1000))) : [];
  for (const round of quietRounds) times.add(round + 1);
  return [...times.add(PHASE_START)].sort((a, b) => a - b);
}

// The highest finite cost up to the end of a phase, under any policy.
export function dearestCost(destination, phase, infinity) {
  return greatest([
    1,
    ...upTo(phase + 1)
        .flatMap(each => phaseTracks(destination, each))
        .flatMap(track => trackColumn(track, 2))
        .filter(cost => cost < infinity)
  ]);
}

// Returns {down: Set of routers, links: [{state, costs}]}.
export function networkIn({phases}, phase) {
  const links = [];
  for (const [link, state, ...costs] of phases.slice(0, phase + 1).flatMap(each => each.links)) {
    links[link] = {state, costs};
  }
  return {down: new Set(phases[phase].down), links};
}

function markLoops(routes) {
  const walkOf = routes.map(() => -1);
  routes.forEach((_, start) => {
    const walk = [];
    let router = start;
    for (; router !== NO_HOP && walkOf[router] < 0; router = routes[router].hop) {
      walkOf[router] = start;
      walk.push(router);
    }
    if (router === NO_HOP || walkOf[router] !== start) return;
    for (const member of walk.slice(walk.indexOf(router))) routes[member].looped = true;
  });
}

// Leaves the routes without grounds where those were not recorded.
function addGrounds(routes, {replay, result}, {destination, phase, time}, policy) {
  const {withholds, loop_free: loopFree} = replay.policies[policy];
  if (!destination.grounds && result.model !== 'rip' && (withholds || loopFree)) return;
  const phases = destination.grounds ? destination.grounds[policy].slice(0, phase + 1) : [];
  if (phases[phase] && time > phases[phase].until) return;
  for (const route of routes) route.grounds = {};
  phases.forEach(({changes}, each) => {
    for (const [when, router, grounds] of changes) {
      if (each < phase || when <= time) routes[router].grounds = grounds;
    }
  });
}

// Each router's {cost, hop, changed, looped, grounds?}; the cost is Infinity where it has no route.
export function routesAt(data, view, policy) {
  const {replay, result} = data;
  const {destination, phase, time} = view;
  const routes = replay.routers.map(() => ({cost: Infinity, hop: NO_HOP}));
  const phases = upTo(phase + 1);
  for (const each of phases) {
    const {changes} = trackOf(destination, policy, each);
    const now = each === last(phases);
    for (let at = 0; at < changes.length && (!now || changes[at] <= time); at += 4) {
      const [when, router, cost, hop] = changes.slice(at, at + 4);
      routes[router] = {
        cost: cost < result.infinity ? cost : Infinity,
        hop,
        changed: now && when === time && when !== PHASE_START
      };
    }
  }
  markLoops(routes);
  addGrounds(routes, data, view, policy);
  return routes;
}
