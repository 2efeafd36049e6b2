#pragma once
#include "mt3620/gpio.h"

typedef struct { bool runs; } GPT;
enum { MT3620_UNIT_GPT3 = 3, GPT_MODE_NONE = 2 };

static inline GPT *GPT_Open(int32_t id, float hertz, int mode)
{
    static GPT gpt;

    REQUIRE(id == MT3620_UNIT_GPT3 && hertz == 1e6f && mode == GPT_MODE_NONE);
    return &gpt;
}

static inline int32_t GPT_Start_Freerun(GPT *gpt) { return !(gpt->runs = true); }
static inline void GPT_Close(GPT *gpt) { take_kicks(); gpt->runs = false; }

/* It starts just before it wraps. */
static inline uint32_t GPT_GetCount(GPT *gpt)
{
    REQUIRE(gpt->runs);
    take_kicks();
    return bench_poll() - 1500;
}

bool play_steps(void);
int main(void) { return !play_steps(); }
