// Draws the page. Each kind of result gives {answer, detail, sections}, and may give a subject,
// badges, sentences on splits, and cautions.
import {html, unbroken} from './dom.js';
import {ensemblePage} from './ensemble.js';
import {firstReleaseCaution} from './figures.js';
import {counted} from './format.js';
import {networkText, provenanceSection} from './provenance.js';
import {runsPage} from './runs.js';
import {scalePage} from './scale.js';
import {sweepPage} from './sweep.js';

function pageOf(data) {
  if (data.result.groups) return ensemblePage(data);
  if (data.result.points) return scalePage(data);
  return data.sweep ? sweepPage(data) : runsPage(data);
}

function drawPage(data) {
  const {result} = data;
  const page = pageOf(data);
  const badges = [
    result.sample && `Sample of ${counted(result.sample.destinations, 'destination')}`,
    result.verification && !result.verification.passed && 'Verification failed',
    ...(page.badges || [])
  ].filter(Boolean);
  const {subject = networkText(result), splits = [], cautions = result.cautions || []} = page;
  document.title = [`dvbench ${result.command[0]}`, subject].filter(Boolean).join(': ');
  document.querySelector('main').replaceWith(html(
      'main', {},
      html(
          'header', {},
          html(
              'p', {class: 'subject'}, html('strong', {}, `dvbench ${result.command[0]}`),
              html('span', {}, subject),
              badges.map(badge => html('span', {class: 'badge'}, badge))),
          splits.map(split => html('p', {class: 'split'}, split)), html('h1', {}, page.answer),
          page.detail && html('p', {class: 'detail'}, page.detail), firstReleaseCaution(result),
          cautions.map(caution => html('p', {class: 'caution'}, unbroken(caution)))),
      page.sections, provenanceSection(data)));
}

drawPage(JSON.parse(document.getElementById('data').textContent));
