#include <advsim/advsim.hpp>

#define HOSTS_SOURCE
#include "models/core/time.hpp"

int one();

// As in one.cpp, so the two cannot be compiled as one unit.
static int helper() { return hosts_time(); }

int sc_main(int /*argc*/, char** /*argv*/) {
  advsim::Adv7480Module chip("chip");
  advsim::Harness board("board", chip, "--hdmi pattern:bars --mode 64x16");
  sc_core::sc_start(60, sc_core::SC_MS);
  const bool has_pin = sc_core::sc_find_object("chip.RESET") == &chip.RESET;
  return has_pin && board.last_frame().width == 64 && one() == helper() ? 0 : 1;
}
