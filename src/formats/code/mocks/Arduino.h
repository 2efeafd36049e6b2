/* An Uno. Each use of a register first settles the write before it, so that their order counts. */
#pragma once
#include <string.h>

#include "bench.h"

enum { LOW, HIGH, OUTPUT = 1 };
#define PROGMEM
#define memcpy_P memcpy

enum { CONTROL_A, CONTROL_B, COMPARE_A, COMPARE_B, CAPTURE, COUNT };
/* As the core leaves them: prescaler 64, with Timer0 fast and the others phase-correct. */
static uint16_t avr[3][6] = { { 3, 3 }, { 1, 3 }, { 1, 4 } };
static uint16_t avr_value, avr_timsk0 = 1;
static int avr_timer = -1, avr_register;

static inline void avr_settle(void)
{
    static const char *const names[] = { "TCCRA", "TCCRB", "OCRA", "OCRB", "ICR", "restart" };

    if (avr_timer < 0)
        return;
    uint16_t *timer = avr[avr_timer];
    int mode = (timer[CONTROL_A] & 3) | (timer[CONTROL_B] >> 1 & 12);
    bool stopped = !(timer[CONTROL_B] & 7);

    REQUIRE(avr_timer == 1 || avr_value < 256);
    REQUIRE(avr_register != CAPTURE || stopped);
    REQUIRE(avr_register != COUNT || (stopped && avr_value == 0));
    if (avr_register != CAPTURE || (mode >= 8 && mode % 2 == 0))
        bench_log(names[avr_register], avr_timer, timer[avr_register] = avr_value);
    avr_timer = -1;
}

static inline uint16_t *avr_at(int timer, int which)
{
    avr_settle();
    avr_timer = timer;
    avr_register = which;
    return &avr_value;
}

#define TCCR0A (*avr_at(0, CONTROL_A))
#define TCCR0B (*avr_at(0, CONTROL_B))
#define OCR0A (*avr_at(0, COMPARE_A))
#define OCR0B (*avr_at(0, COMPARE_B))
#define TCNT0 (*avr_at(0, COUNT))
#define TCCR1A (*avr_at(1, CONTROL_A))
#define TCCR1B (*avr_at(1, CONTROL_B))
#define OCR1A (*avr_at(1, COMPARE_A))
#define OCR1B (*avr_at(1, COMPARE_B))
#define TCNT1 (*avr_at(1, COUNT))
#define TCCR2A (*avr_at(2, CONTROL_A))
#define TCCR2B (*avr_at(2, CONTROL_B))
#define OCR2A (*avr_at(2, COMPARE_A))
#define OCR2B (*avr_at(2, COMPARE_B))
#define TCNT2 (*avr_at(2, COUNT))
#define ICR1 (*avr_at(1, CAPTURE))
#define TIMSK0 avr_timsk0

static inline void pinMode(uint8_t pin, uint8_t mode) { bench_log("output", pin, mode == OUTPUT); }

static inline int avr_timer_of(uint8_t pin) { return pin == 5 || pin == 6 ? 0 : pin == 9 || pin == 10 ? 1 : 2; }
static inline bool avr_is_a(uint8_t pin) { return pin == 6 || pin == 9 || pin == 11; }

static inline void avr_connect(uint8_t pin, int connection)
{
    int timer = avr_timer_of(pin), shift = avr_is_a(pin) ? 6 : 4;

    avr_settle();
    *avr_at(timer, CONTROL_A) = (avr[timer][CONTROL_A] & ~(3 << shift)) | connection << shift;
    *avr_at(timer, CONTROL_B) = avr[timer][CONTROL_B];
}

static inline void digitalWrite(uint8_t pin, uint8_t level)
{
    avr_connect(pin, 0);
    bench_log("port", pin, level);
}

static inline void analogWrite(uint8_t pin, int value)
{
    if (value == 0 || value == 255) {
        digitalWrite(pin, value > 0);
        return;
    }
    avr_connect(pin, 2);
    *avr_at(avr_timer_of(pin), avr_is_a(pin) ? COMPARE_A : COMPARE_B) = value;
}

static int avr_tone_pin = -1;

static inline void tone(uint8_t pin, uint16_t hertz, uint32_t ms)
{
    static const uint32_t prescalers[] = { 1, 8, 32, 64, 128, 256, 1024 };
    int select = 0;

    REQUIRE(avr_tone_pin < 0 || avr_tone_pin == pin);
    avr_tone_pin = pin;
    while (select < 6 && 16000000 / hertz / 2 / prescalers[select] > 256)
        select++;
    TCCR2A = 2;
    TCCR2B = select + 1;
    OCR2A = (uint8_t)(16000000 / hertz / 2 / prescalers[select] - 1);
    bench_log("toggles", pin, (uint16_t)(2 * hertz) * ms / 1000);
}

static inline void noTone(uint8_t pin)
{
    if (avr_tone_pin == pin)
        avr_tone_pin = -1;
    bench_log("toggles", pin, 0);
    digitalWrite(pin, LOW);
}

static inline uint32_t micros(void)
{
    avr_settle();
    REQUIRE(avr_timsk0 && (avr[0][CONTROL_A] & 3) == 3 && avr[0][CONTROL_B] == 3);
    return bench_poll() - 1500;
}

static inline void delayMicroseconds(unsigned us)
{
    avr_settle();
    REQUIRE(us <= 16383);
    bench_ns += us * 1000ull;
}

void setup(void);
int main(void) { setup(); avr_settle(); }
