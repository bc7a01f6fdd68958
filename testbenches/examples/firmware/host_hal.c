#include "host_hal.h"

#include <stdio.h>
#include <stdlib.h>

void must(const advsim_chip* chip, advsim_status status) {
  if (status == ADVSIM_OK) return;
  fprintf(stderr, "%s: %s\n", advsim_status_name(status), advsim_message(chip));
  exit(EXIT_FAILURE);
}

/* What a real bus can do is the driver's to handle. Any other error is the test's own. */
static bool acknowledged(const struct hal* hal, advsim_status status) {
  if (status == ADVSIM_ERROR_NACK_ADDRESS || status == ADVSIM_ERROR_NACK_DATA ||
      status == ADVSIM_ERROR_BUS_STUCK) {
    return false;
  }
  must(hal->chip, status);
  return true;
}

bool hal_i2c_write(struct hal* hal, uint8_t device, uint8_t reg, uint8_t value) {
  return acknowledged(hal, advsim_i2c_write(hal->chip, device, reg, &value, 1));
}

bool hal_i2c_read(struct hal* hal, uint8_t device, uint8_t reg, uint8_t* value) {
  return acknowledged(hal, advsim_i2c_read(hal->chip, device, reg, value, 1));
}

void hal_set_pin(struct hal* hal, enum hal_pin pin, bool high) {
  const advsim_pin which = pin == HAL_PIN_RESET ? ADVSIM_PIN_RESET : ADVSIM_PIN_PWRDWN;
  must(hal->chip, advsim_set_pin(hal->chip, which, high));
}

void hal_delay_ms(struct hal* hal, unsigned milliseconds) {
  must(hal->chip, advsim_advance(hal->chip, ADVSIM_MS(milliseconds)));
}
