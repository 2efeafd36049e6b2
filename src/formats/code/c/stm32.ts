// ST's low-layer library, on an advanced timer with preload.
import { formatWord } from '../../../core/pwm/registers';
import { noteIf } from '../notes';
import { lines } from '../text';
import { ACTION, actionOf, ACTIONS, holdOn, includes, PLAY, type Sdk } from './program';
import type { Held, Write } from './writes';

const CCNE = 1 << 2;

/** A pair's L is the inverse of H, so it idles only once it is switched off. */
function enablesOf({ channel: { index, pair }, words, isStopped }: Held): number {
  const dropped = isStopped || pair?.mode === 'push-pull' ? CCNE : 0;
  return words.CCER! & ((0xf & ~dropped) << (4 * index));
}

const alignmentOf = ({ words }: Held) => words.CMS ?? 0;
const realigns = ({ before, lead }: Write) =>
  before !== undefined && alignmentOf(before) !== alignmentOf(lead);

const applyWith = (hasDeadTime: boolean) => `static void apply(const struct step *step)
{
    static const uint32_t channels[] = {
        LL_TIM_CHANNEL_CH1, LL_TIM_CHANNEL_CH2, LL_TIM_CHANNEL_CH3, LL_TIM_CHANNEL_CH4,
    };
    uint32_t channel = channels[step->ch - 1];

    /* No update may come between the writes, or a period would mix old and new. */
    LL_TIM_DisableUpdateEvent(TIMER);
    LL_TIM_OC_EnablePreload(TIMER, channel);
    LL_TIM_SetPrescaler(TIMER, step->psc);
    LL_TIM_SetAutoReload(TIMER, step->arr);
    switch (step->ch) {
${[1, 2, 3, 4].map((ch) => `    case ${ch}: LL_TIM_OC_SetCompareCH${ch}(TIMER, step->ccr); break;`).join('\n')}
    }
    LL_TIM_EnableUpdateEvent(TIMER);

${lines(
  hasDeadTime && '    LL_TIM_OC_SetDeadTime(TIMER, step->dtg);',
  '    LL_TIM_OC_SetMode(TIMER, channel,',
  '                      step->action == STOP ? LL_TIM_OCMODE_FORCED_INACTIVE : LL_TIM_OCMODE_PWM1);',
)}
    LL_TIM_WriteReg(TIMER, CCER, step->ccer);

    if (step->action == START) {
        LL_TIM_DisableCounter(TIMER);
        LL_TIM_SetCounterMode(TIMER, step->cms << TIM_CR1_CMS_Pos);
        /* Counting up and down, only every second update is at count 0. */
        LL_TIM_SetRepetitionCounter(TIMER, step->cms ? 1 : 0);
        LL_TIM_GenerateEvent_UPDATE(TIMER);
        LL_TIM_EnableCounter(TIMER);
    }
}`;

const MAIN = `void play_steps(void)
{
    LL_TIM_EnableARRPreload(TIMER);
    LL_TIM_SetOffStates(TIMER, LL_TIM_OSSI_ENABLE, LL_TIM_OSSR_ENABLE);
    LL_TIM_EnableAllOutputs(TIMER);

    CoreDebug->DEMCR |= CoreDebug_DEMCR_TRCENA_Msk;
    DWT->CTRL |= DWT_CTRL_CYCCNTENA_Msk;
    since = DWT->CYCCNT;
${PLAY}
}`;

export const lowLayer: Sdk = (writes, { channels }) => {
  const hasDeadTime = writes.some(({ own }) => own.words.DTG !== undefined);
  const pairs = channels.map(({ channel }) => channel).filter(({ pair }) => pair);
  return {
    about: [
      "For ST's LL drivers, on a Cortex-M3 or above. Let CubeMX set up the clocks and the pins of TIM1, then call play_steps().",
    ],
    hasPairs: true,
    notes: [
      ...noteIf(
        pairs.some(({ pair }) => pair!.mode === 'push-pull'),
        'The timer has no push-pull mode: only H is driven, in every period.',
      ),
      ...noteIf(
        pairs.some(({ index }) => index === 3),
        'On most families CH4 has no second output.',
      ),
      ...noteIf(
        new Set(pairs.map(({ dead }) => dead)).size > 1,
        'The timer has one dead time, so all pairs get the longest.',
      ),
      ...noteIf(
        writes.some(realigns),
        'The alignment can only change with the counter stopped, which cuts that period short.',
      ),
    ],
    head: `${includes('<stddef.h>', '<stdint.h>')}

#include "stm32f1xx_ll_tim.h" /* or that of your family */

#define TIMER TIM1

${ACTIONS}`,
    columns: [
      ACTION,
      ['uint8_t', 'ch'],
      ['uint16_t', 'psc', 'clocks in a count, less 1'],
      ['uint16_t', 'arr', 'the highest count'],
      ['uint16_t', 'ccr', 'active while the count is under this'],
      ['uint16_t', 'ccer', 'a nibble a channel: enable, invert, and both for its second output'],
      ['uint8_t', 'cms', '0 counts up; 1 to 3, up and down'],
      ...(hasDeadTime ? [['uint8_t', 'dtg', 'the dead time'] as const] : []),
    ],
    rows: writes.map((write) => {
      const { own, lead, group } = write;
      return [
        write,
        actionOf(write, realigns(write)),
        write.channel.index + 1,
        lead.words.PSC!,
        lead.words.ARR!,
        own.isStopped ? 0 : own.words.CCR!,
        formatWord(
          group.reduce((all, held) => all | enablesOf(held), 0),
          16,
        ),
        alignmentOf(lead),
        ...(hasDeadTime ? [Math.max(...group.map(({ words }) => words.DTG ?? 0))] : []),
      ];
    }),
    body: [
      applyWith(hasDeadTime),
      '#define CYCLES(us) ((uint32_t)((uint64_t)(us) * SystemCoreClock / 1000000))',
      holdOn('DWT->CYCCNT', 'CYCLES(part)'),
      MAIN,
    ].join('\n\n'),
  };
};
