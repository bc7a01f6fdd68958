/* All that the driver needs of its board. A target and the host tests each supply their own. */
#ifndef EXAMPLE_HAL_H
#define EXAMPLE_HAL_H

#include <stdbool.h>
#include <stdint.h>

struct hal;

enum hal_pin { HAL_PIN_RESET, HAL_PIN_PWRDWN };

/* `device` has 7 bits. False if a byte was not acknowledged. */
bool hal_i2c_write(struct hal* hal, uint8_t device, uint8_t reg, uint8_t value);
bool hal_i2c_read(struct hal* hal, uint8_t device, uint8_t reg, uint8_t* value);
void hal_set_pin(struct hal* hal, enum hal_pin pin, bool high);
void hal_delay_ms(struct hal* hal, unsigned milliseconds);

#endif
