// Runs a Harness for a time and concludes it. Then prints the id of each reason that its chip
// gives, and whether the last frame was live.
//
// Usage: test_harness_job CHIP OPTIONS PICOSECONDS

#include <advsim/advsim.hpp>
#include <iostream>

namespace {

template <class Chip>
void run(Chip& chip, const char* options, const char* picoseconds) {
  advsim::Harness board("board", chip, options);
  sc_core::sc_start(sc_core::sc_time::from_value(std::stoull(picoseconds)));
  board.conclude();
  for (const advsim::Finding& reason : chip.diagnose()) std::cout << "reason " << reason.id << '\n';
  if (board.last_frame().live) std::cout << "live\n";
}

}  // namespace

int sc_main(int argc, char** argv) {
  if (argc != 4) return 2;
  for (const auto severity :
       {sc_core::SC_INFO, sc_core::SC_WARNING, sc_core::SC_ERROR, sc_core::SC_FATAL})
    sc_core::sc_report_handler::set_actions(severity, sc_core::SC_DO_NOTHING);
  const advsim::Part part = advsim::parse_part(argv[1]);
  if (is_adv728x(part)) {
    advsim::Adv728xModule chip("chip", part);
    run(chip, argv[2], argv[3]);
  } else {
    advsim::Adv7480Module chip("chip");
    run(chip, argv[2], argv[3]);
  }
  return 0;
}
