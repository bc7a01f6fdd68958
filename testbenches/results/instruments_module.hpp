#pragma once

#include <systemc>

#include "testbenches/board/board_module.hpp"
#include "testbenches/coverage/collector_module.hpp"
#include "testbenches/options/run_request.hpp"
#include "testbenches/results/results.hpp"
#include "testbenches/results/status_watch_module.hpp"
#include "testbenches/trackers/tracker_module.hpp"

namespace advsim::command {

/// What looks on at a run for its files, and changes nothing in it.
class Instruments : public sc_core::sc_module {
 public:
  Instruments(const sc_core::sc_module_name& name, BoardModule& board, Results& results,
              const RunRequest& request);

  /// Before Results::finish().
  void finish(const FindingLog& findings);

 private:
  BoardModule& board_;
  Results& results_;
  bool checks_timing_;
  CoverageModule coverage_;
  TrackerModule tracker_;
  StatusWatch status_;
  In<PinSamples> analog_;
};

}  // namespace advsim::command
