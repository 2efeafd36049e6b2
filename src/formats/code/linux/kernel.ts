// A function for a kernel driver that consumes the channels.
import { ok } from '../../../core/problem';
import { NS } from '../../../core/trace/time';
import { holdsOf } from '../changes';
import type { Target } from '../target';
import { cHeading, cTable, paragraphs, type Column } from '../text';
import { firstPeriod, stateNotes, statesOf } from './states';

const HEAD = `#include <linux/device.h>
#include <linux/err.h>
#include <linux/hrtimer.h>
#include <linux/kernel.h>
#include <linux/pwm.h>
#include <linux/sched.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 8, 0)
#define pwm_apply_might_sleep pwm_apply_state
#endif`;

const COLUMNS: Column[] = [
  ['unsigned int', 'pwm', 'its place in pwm_names'],
  ['u64', 'period_ns'],
  ['u64', 'duty_ns', '0 switches the channel off'],
  ['bool', 'inversed'],
  ['u64', 'hold_ns', 'until the next row'],
];

const BODY = `static int apply(struct pwm_device *pwm, const struct step *step)
{
	struct pwm_state state = {
		.period = step->period_ns,
		.duty_cycle = step->duty_ns,
		.polarity = step->inversed ? PWM_POLARITY_INVERSED : PWM_POLARITY_NORMAL,
		.enabled = step->duty_ns > 0,
	};

	return pwm_apply_might_sleep(pwm, &state);
}

/* Sleeps until the last step is over, or a signal comes. */
static int play_steps(struct device *dev)
{
	struct pwm_device *pwms[ARRAY_SIZE(pwm_names)];
	size_t taken, i;
	ktime_t due;
	int err = 0;

	for (taken = 0; taken < ARRAY_SIZE(pwms); taken++) {
		pwms[taken] = pwm_get(dev, pwm_names[taken]);
		if (IS_ERR(pwms[taken])) {
			err = PTR_ERR(pwms[taken]);
			break;
		}
	}

	due = ktime_get();
	for (i = 0; !err && i < ARRAY_SIZE(steps); i++) {
		err = apply(pwms[steps[i].pwm], &steps[i]);
		if (err || !steps[i].hold_ns)
			continue;
		due = ktime_add_ns(due, steps[i].hold_ns);
		set_current_state(TASK_INTERRUPTIBLE);
		err = schedule_hrtimeout(&due, HRTIMER_MODE_ABS);
	}

	while (taken--) {
		pwm_disable(pwms[taken]);
		pwm_put(pwms[taken]);
	}
	return err;
}`;

export const writeKernel: Target['write'] = (name, run) => {
  const states = statesOf(run);
  const holds = holdsOf(states, NS);
  const indices = run.channels.map(({ channel }) => channel.index);
  const periods = indices.map((index) => firstPeriod(states, index));
  const names = indices.map((index) => `"pwm${index}"`).join(', ');
  const rows = states.map(({ index, period, duty, polarity, label }, at) => {
    const pwm = indices.indexOf(index);
    // 6.1 wants a period even to switch off, and the last one is known to suit the chip.
    if (duty > 0n) periods[pwm] = period;
    return { cells: [pwm, periods[pwm]!, duty, String(polarity === 'inversed'), holds[at]!], label };
  });
  const notes = stateNotes(run, 'The PWM API');
  const about = `For a driver in Linux 6.1 or later. Call play_steps() where it may sleep, such as from a work item. The device's node needs pwms, and pwm-names = ${names}.`;
  const text = paragraphs(
    cHeading(name, [about], notes),
    HEAD,
    `static const char *const pwm_names[] = { ${names} };`,
    cTable(COLUMNS, rows, '\t'),
    BODY,
  );
  return ok({ text, notes });
};
