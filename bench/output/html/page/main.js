// Draws the page. Each kind of result gives {answer, detail, badges?, sections}.
import {html} from './dom.js';
import {counted} from './format.js';
import {networkText, provenanceSection} from './provenance.js';
import {runsPage} from './runs.js';
import {scalePage} from './scale.js';
import {sweepPage} from './sweep.js';

function drawPage(data) {
  const {result} = data;
  const page = (result.points ? scalePage : data.sweep ? sweepPage : runsPage)(data);
  const badges = [
    result.sample && `Sample of ${counted(result.sample.destinations, 'destination')}`,
    result.verification && !result.verification.passed && 'Verification failed',
    ...(page.badges || [])
  ].filter(Boolean);
  const subject = result.points ? '' : networkText(result);
  document.title = [`dvbench ${result.command[0]}`, subject].filter(Boolean).join(': ');
  document.querySelector('main').replaceWith(html(
      'main', {},
      html(
          'header', {},
          html(
              'p', {class: 'subject'}, html('strong', {}, `dvbench ${result.command[0]}`),
              html('span', {}, subject),
              badges.map(badge => html('span', {class: 'badge'}, badge))),
          html('h1', {}, page.answer), page.detail && html('p', {class: 'detail'}, page.detail),
          (result.cautions || []).map(caution => html('p', {class: 'caution'}, caution))),
      page.sections, provenanceSection(data)));
}

drawPage(JSON.parse(document.getElementById('data').textContent));
