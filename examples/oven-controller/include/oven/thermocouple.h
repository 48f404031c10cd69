#ifndef OVEN_THERMOCOUPLE_H
#define OVEN_THERMOCOUPLE_H

#include <stdbool.h>
#include <stdint.h>

/* Decodes the converter's frame: quarter degrees in bits 14 to 3, and an open probe in bit 2. */
bool thermocouple_decode(uint16_t frame, int32_t *celsius);

#endif
