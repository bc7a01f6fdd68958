#include "testbenches/results/instruments_module.hpp"

#include "models/afe/pin_samples.hpp"
#include "models/base/margins_module.hpp"

namespace advsim::command {

Instruments::Instruments(const sc_core::sc_module_name& name, BoardModule& board, Results& results,
                         const RunRequest& request)
    : sc_module(name),
      board_(board),
      results_(results),
      checks_timing_(request.levels.check_timing),
      coverage_("coverage", board.taps().control),
      tracker_("tracker", board.taps(),
               [&results](const std::string& file) -> std::ostream& {
                 return results.folder().open(file);
               }),
      status_("status", board, results.observations().status),
      analog_("analog", [&recorder = results.observations().analog](const PinSamples& samples) {
        recorder.put(samples.pin, samples.run);
      }) {
  if (Out<PinSamples>* tap = board.taps().analog) tap->bind(analog_);
  if (request.track) tracker_.start();
}

void Instruments::finish(const FindingLog& findings) {
  // Only on request, since without them the files are the same at every level.
  const MarginLog margins = checks_timing_ ? collect_margins(board_) : MarginLog();
  results_.set_measurements(margins, board_.power_draw(),
                            coverage_.collector.result(board_.taps().control, findings, margins));
}

}  // namespace advsim::command
