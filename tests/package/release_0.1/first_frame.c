#include <advsim.h>
#include <stdio.h>

int main(void) {
  advsim_chip *chip;
  const advsim_frame *frame;
  char message[256];
  if (advsim_create("adv7282a-m", "--ain1 pattern:bars", &chip, message, sizeof message)) {
    fprintf(stderr, "%s\n", message);
    return 1;
  }
  const int failed = advsim_run_script(chip, "cvbs") || /* or your own driver */
                     advsim_wait_lock(chip, ADVSIM_MS(300)) ||
                     advsim_next_frame(chip, ADVSIM_MS(100), &frame);
  if (failed) fprintf(stderr, "%s\n", advsim_message(chip));
  else printf("%d x %d %s\n", frame->width, frame->height, frame->pixel_format);
  advsim_destroy(chip);
  return failed;
}
