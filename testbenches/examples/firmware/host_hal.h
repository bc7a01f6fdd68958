/* The HAL for host tests: a board is a simulated chip. */
#ifndef EXAMPLE_HOST_HAL_H
#define EXAMPLE_HOST_HAL_H

#include <advsim.h>

#include "hal.h"

struct hal {
  advsim_chip* chip;
};

/* Ends the program, with the chip's message, unless `status` is ADVSIM_OK. */
void must(const advsim_chip* chip, advsim_status status);

#endif
