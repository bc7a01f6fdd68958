#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "advsim/models/common/chip_view.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/testbenches/frontends/regress/expectations/audio_meter.hpp"
#include "advsim/testbenches/frontends/regress/expectations/circumstances.hpp"
#include "advsim/testbenches/frontends/regress/expectations/frame_meters.hpp"
#include "advsim/testbenches/frontends/regress/expectations/goldens.hpp"
#include "advsim/testbenches/frontends/regress/scenario/scenario.hpp"
#include "advsim/testbenches/receivers/video/frame.hpp"
#include "advsim/testbenches/report/html/verdict.hpp"

namespace advsim::scenario {

struct Conclusion {
  /// Its `why` has a line for each thing that is wrong, with the file and the line where it can,
  /// and then whatever else the chip has to say.
  html::Verdict verdict;
  std::vector<std::string> warnings;
  std::vector<Golden> goldens;  ///< Only when they are being updated.
};

/// Holds a run to a scenario's expectations. It only looks on, and its memory does not grow with
/// the run.
class Judge {
 public:
  /// `scenario` must outlast it. Throws InputError for a reference that cannot be read.
  Judge(const Scenario& scenario, Circumstances circumstances, bool update_goldens = false);

  void add(const Frame& frame, bool live);
  void add(const AudioBlock& block);
  void add_edge(Time time, const std::string& pin, bool level);

  /// When peek() must be called.
  std::vector<Time> peek_times() const;
  void peek(Time now, const ChipView& chip);

  Conclusion conclude(const Ending& ending) const;

 private:
  /// What has been seen for one expectation.
  struct Evidence {
    std::optional<int> value;
    std::uint64_t count = 0;
    Time first = never;                           ///< Of the edges counted.
    Time late = never;                            ///< The first edge after the window.
    std::map<std::string, std::uint64_t> shapes;  ///< Of the frames in the window.
    LastFrame last;
    std::optional<GapMeter> gaps;
    std::optional<AudioMeter> audio;
  };
  struct Weighing;

  template <class Check, class Visit>
  void for_each(Visit&& visit);

  const Scenario& scenario_;
  Circumstances circumstances_;
  bool update_goldens_;
  std::vector<Evidence> evidence_;
};

}  // namespace advsim::scenario
