#pragma once
#define configTICK_RATE_HZ 100
