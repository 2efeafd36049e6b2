#include "pwm.h"
