// The slider and its buttons. `show` is called with the number of each moment that it comes to, and
// returns that moment's name.
import {html} from '../dom.js';

export function player(show) {
  const slider =
      html('input', {id: 'moment', type: 'range', min: 0, 'aria-label': 'Moment of the phase'});
  const clock = html('output');
  clock.htmlFor = 'moment';
  const play = html('button', {id: 'play'}, 'Play');
  let timer = null;

  const moveTo = moment => {
    slider.value = moment;
    clock.textContent = show(slider.valueAsNumber);
    slider.setAttribute('aria-valuetext', clock.textContent);
  };
  const pause = () => {
    clearInterval(timer);
    timer = null;
    play.textContent = 'Play';
  };
  const stopAt = moment => {
    pause();
    moveTo(moment);
  };
  // It takes about ten seconds from end to end.
  play.addEventListener('click', () => {
    if (timer !== null) return pause();
    const end = Number(slider.max);
    if (slider.valueAsNumber === end) moveTo(0);
    play.textContent = 'Pause';
    timer = setInterval(() => {
      moveTo(slider.valueAsNumber + Math.ceil(end / 200));
      if (slider.valueAsNumber === end) pause();
    }, Math.min(700, Math.max(60, 10000 / end)));
  });
  slider.addEventListener('input', () => stopAt(slider.valueAsNumber));
  const stepButton = (id, by, sign) => html(
      'button', {
        id,
        class: 'step',
        'aria-label': `Step ${id}`,
        click: () => stopAt(slider.valueAsNumber + by)
      },
      sign);

  return {
    element: html(
        'div', {class: 'controls player'}, stepButton('back', -1, '‹'), play,
        stepButton('forward', 1, '›'), slider, clock),
    restart: moments => {
      slider.max = moments - 1;
      stopAt(0);
    }
  };
}
