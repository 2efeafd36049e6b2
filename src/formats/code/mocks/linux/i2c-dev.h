/* A PCA9685 at address 0x40. No real bus is opened. */
#pragma once
#include "posix.h"

#define I2C_SLAVE 0x0703

static uint8_t pca[256] = { [0] = 0x11, [0xFE] = 30 };
static uint64_t pca_woken;
static int pca_address;

static inline ssize_t pca_write(const uint8_t *bytes, size_t count)
{
    REQUIRE(pca_address == 0x40);
    for (size_t i = 1; i < count; i++) {
        uint8_t at = bytes[0] + (pca[0] & 0x20 ? i - 1 : 0);
        bool asleep = pca[0] & 0x10;

        if (at == 0xFE && !asleep)
            continue;
        pca[at] = bytes[i];
        if (at == 0xFE)
            bench_log("PRE_SCALE", 0, pca[at]);
        if (at == 0 && asleep && !(pca[0] & 0x10)) {
            pca_woken = bench_ns;
            bench_log("restart", 0, 1);
        }
        if (at == 0 && pca[0] & 0x80)
            REQUIRE(bench_ns >= pca_woken + 500000);
        if (at >= 6 && at < 70 && at % 2)
            bench_log((at - 6) % 4 == 1 ? "ON" : "OFF", (at - 6) / 4, pca[at - 1] | (pca[at] & 0x1F) << 8);
    }
    REQUIRE(bytes[0] < 6 || bytes[0] == 0xFE || !(pca[0] & 0x10));
    return count;
}

#define open(path, flags) 3
#define ioctl(file, request, address) ((request) == I2C_SLAVE ? pca_address = (address), 0 : -1)
#define write(file, bytes, count) pca_write(bytes, count)
#define close(file) (void)(file)
