// What was simulated, on what, and the command that repeats it.
import {html, section, unbroken} from './dom.js';
import {bytes, counted, duration, figure, grouped, percent} from './format.js';

export function networkText({topology}) {
  if (!topology) return '';
  const {input, family, routers, links, costs} = topology;
  return [
    input ? input.path === '-' ? 'standard input' : input.path : family, counted(routers, 'router'),
    counted(links, 'link'), costs && `costs ${[...new Set(costs)].map(grouped).join(' to ')}`
  ].filter(Boolean)
      .join(', ');
}

function modelText({model, settings}) {
  if (model !== 'rip')
    return `rounds; ties ${settings.ties}, timeout ${settings.timeout_rounds} rounds`;
  if (settings.stepped) return 'RIP, stepped by hand';
  return `RIP; period ${figure(settings.period_seconds)} s, timeout ${
             figure(settings.timeout_seconds)} s, ` +
      `delay ${duration(settings.delay_seconds)}, loss ${percent(settings.loss)}`;
}

// Those that the result has: a scaling has none, and a study over seeds has no one network.
function studyFacts(result) {
  const {topology = {}, settings, execution, verification} = result;
  return {
    'Network': networkText(result),
    'SHA-256': topology.input && topology.input.sha256,
    'Reading': (topology.notes || []).join('; '),
    'Costs':
        topology.cost_scale > 1 && `all costs and infinity are scaled by ${topology.cost_scale}`,
    'Model': settings ? modelText(result) : result.model,
    'Infinity': settings && grouped(result.infinity) + (settings.auto_infinity ? ' (auto)' : ''),
    'Verified': verification &&
        (verification.passed ? `all ${counted(verification.routes, 'route')} agree with Dijkstra` :
                               `FAILED: ${verification.fault || 'nothing converged'}`),
    'Runs': result.groups && grouped(result.finished_runs),
    'Time': execution &&
        [
          duration(execution.seconds), execution.threads && counted(execution.threads, 'thread'),
          execution.isa
        ].filter(Boolean)
            .join(', '),
    'Peak memory':
        execution && execution.peak_memory_bytes > 0 && bytes(execution.peak_memory_bytes),
  };
}

export function provenanceSection({result, command}) {
  const {processor, cores, system} = result.machine;
  const {topology} = result;
  const facts = {
    'Input': topology && !topology.input && !topology.family &&
        'The network was given in memory. Save it as a file, and add --input FILE.',
    ...studyFacts(result),
    'Machine': `${processor}, ${counted(cores, 'core')}, ${system}`,
    'Version': `dvbench ${result.version}`
  };
  return section(
      'To repeat it',
      html(
          'div', {class: 'card'}, html('pre', {id: 'command'}, unbroken(command)),
          html(
              'dl', {},
              Object.entries(facts)
                  .filter(([, text]) => text)
                  .map(([name, text]) => [html('dt', {}, name), html('dd', {}, text)]))));
}
