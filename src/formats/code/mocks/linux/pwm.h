/* As much of the kernel as a PWM consumer needs. MINOR is its version: 1 or 12. */
#pragma once
#include "bench.h"

typedef uint64_t u64, ktime_t;
struct device { int held; };
enum pwm_polarity { PWM_POLARITY_NORMAL, PWM_POLARITY_INVERSED };
struct pwm_state { u64 period, duty_cycle; enum pwm_polarity polarity; bool enabled; };
struct pwm_device { int index; struct device *owner; };
enum { TASK_RUNNING, TASK_INTERRUPTIBLE, HRTIMER_MODE_ABS = 0 };

#define KERNEL_VERSION(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))
#define LINUX_VERSION_CODE KERNEL_VERSION(6, MINOR, 0)
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define IS_ERR(pointer) ((uintptr_t)(pointer) > (uintptr_t)-4096)
#define PTR_ERR(pointer) ((long)(pointer))
#define ktime_get() bench_ns
#define ktime_add_ns(time, ns) ((time) + (ns))

static int task_state;
#define set_current_state(state) (task_state = (state))

static inline int schedule_hrtimeout(ktime_t *due, int mode)
{
    if (task_state != TASK_RUNNING)
        bench_sleep_until(*due + (mode == HRTIMER_MODE_ABS ? 0 : bench_ns));
    return task_state = TASK_RUNNING;
}

static inline struct pwm_device *pwm_get(struct device *dev, const char *name)
{
    static struct pwm_device pwms[64];
    int index = atoi(name + 3);

    dev->held++;
    pwms[index] = (struct pwm_device){ index, dev };
    return &pwms[index];
}

static inline void pwm_put(struct pwm_device *pwm) { pwm->owner->held--; }
static inline void pwm_disable(struct pwm_device *pwm) { bench_log("enabled", pwm->index, 0); }

#if MINOR < 8
static inline int pwm_apply_state(struct pwm_device *pwm, const struct pwm_state *state)
#else
static inline int pwm_apply_might_sleep(struct pwm_device *pwm, const struct pwm_state *state)
#endif
{
    if ((MINOR < 8 || state->enabled) && (state->period == 0 || state->duty_cycle > state->period))
        return -22;
    bench_log("period", pwm->index, state->period);
    bench_log("duty", pwm->index, state->duty_cycle);
    bench_log("inversed", pwm->index, state->polarity);
    bench_log("enabled", pwm->index, state->enabled);
    return 0;
}

static int play_steps(struct device *dev);

int main(void)
{
    struct device dev = { 0 };

    return play_steps(&dev) || dev.held;
}
