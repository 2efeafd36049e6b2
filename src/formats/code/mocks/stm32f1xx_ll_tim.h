#pragma once
#include "bench.h"

typedef enum { RESET, SET } FlagStatus;
typedef struct { bool runs, outputs, preload, frozen, ossr, ccr_preload[4]; uint32_t cms, rcr, CCER; } TIM_TypeDef;
static TIM_TypeDef TIM1[1];

enum { LL_TIM_CHANNEL_CH1 = 0x1, LL_TIM_CHANNEL_CH2 = 0x10, LL_TIM_CHANNEL_CH3 = 0x100, LL_TIM_CHANNEL_CH4 = 0x1000 };
enum { LL_TIM_OCMODE_FORCED_INACTIVE = 0x40, LL_TIM_OCMODE_PWM1 = 0x60, TIM_CR1_CMS_Pos = 5 };
enum { LL_TIM_OSSI_ENABLE = 0x400, LL_TIM_OSSR_ENABLE = 0x800 };
#define INDEX_OF(channel) (__builtin_ctz(channel) / 4)

#define LL_TIM_EnableARRPreload(t) ((t)->preload = true)
#define LL_TIM_OC_EnablePreload(t, channel) ((t)->ccr_preload[INDEX_OF(channel)] = true)
#define LL_TIM_EnableAllOutputs(t) ((t)->outputs = true)
#define LL_TIM_SetOffStates(t, idle, run) ((t)->ossr = (run) == LL_TIM_OSSR_ENABLE)
#define LL_TIM_DisableUpdateEvent(t) ((t)->frozen = true)
#define LL_TIM_EnableUpdateEvent(t) ((t)->frozen = false)
#define LL_TIM_DisableCounter(t) ((t)->runs = false)
#define LL_TIM_EnableCounter(t) ((t)->runs = true)
#define LL_TIM_SetRepetitionCounter(t, count) ((t)->rcr = (count))
#define LL_TIM_SetPrescaler(t, value) bench_log("PSC", 0, value)
#define LL_TIM_SetAutoReload(t, value) (REQUIRE((t)->preload), bench_log("ARR", 0, value))
#define SET_COMPARE(t, index, value) (REQUIRE((t)->ccr_preload[index]), bench_log("CCR", index, value))
#define LL_TIM_OC_SetCompareCH1(t, value) SET_COMPARE(t, 0, value)
#define LL_TIM_OC_SetCompareCH2(t, value) SET_COMPARE(t, 1, value)
#define LL_TIM_OC_SetCompareCH3(t, value) SET_COMPARE(t, 2, value)
#define LL_TIM_OC_SetCompareCH4(t, value) SET_COMPARE(t, 3, value)
#define LL_TIM_OC_SetDeadTime(t, value) bench_log("DTG", 0, value)
#define LL_TIM_OC_SetMode(t, channel, mode) bench_log("connected", INDEX_OF(channel), (mode) == LL_TIM_OCMODE_PWM1)
#define LL_TIM_WriteReg(t, name, value) bench_log(#name, 0, (t)->name = (value))
#define LL_TIM_SetCounterMode(t, mode) (REQUIRE(!(t)->runs), bench_log("CMS", 0, (t)->cms = (mode) >> 5))
#define LL_TIM_GenerateEvent_UPDATE(t) (REQUIRE(!(t)->frozen), bench_log("restart", 0, 1))

static const uint32_t SystemCoreClock = 72000000;
enum { CoreDebug_DEMCR_TRCENA_Msk = 1 << 24, DWT_CTRL_CYCCNTENA_Msk = 1 };
static struct { uint32_t DEMCR; } CoreDebug[1];
static struct dwt { uint32_t CTRL, CYCCNT; } dwt;

static inline struct dwt *look_at_dwt(void)
{
    if (bench_ns > 0) {
        REQUIRE(TIM1->runs && TIM1->outputs && TIM1->ossr && !TIM1->frozen);
        REQUIRE(TIM1->rcr == (TIM1->cms != 0));
    }
    if (CoreDebug->DEMCR && dwt.CTRL)
        dwt.CYCCNT = (bench_poll() - 1500) * 72;
    return &dwt;
}
#define DWT look_at_dwt()

void play_steps(void);
int main(void) { play_steps(); }
