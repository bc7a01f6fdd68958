#include "testbenches/kit/harness_module.hpp"

int sc_main(int, char**) {
  advsim::Adv728xModule chip("chip", advsim::Part::adv7282a_m);
  advsim::Harness board("board", chip, "--ain1 pattern:bars --standard pal");

  sc_core::sc_start(160, sc_core::SC_MS);
  if (board.frame_count() == 0) {
    chip.diagnose();  // Why not, and which writes cure it.
    return 1;
  }
  board.write_png("bars.png");
  return 0;
}
