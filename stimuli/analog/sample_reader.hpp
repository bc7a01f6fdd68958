#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "advsim/models/core/clock.hpp"
#include "advsim/models/core/finding.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/stimuli/analog/raw_samples.hpp"
#include "advsim/stimuli/analog/sound_file.hpp"
#include "advsim/stimuli/analog/tbc_file.hpp"

namespace advsim {

/// Streams a signal file or named pipe as volts, in constant memory.
/// A copy continues exactly as its original, unless it reads from a pipe.
class SampleReader {
 public:
  /// `rate` overrides a header's. Throws InputError.
  SampleReader(const std::string& path, std::optional<Clock> rate, bool loop);

  Clock clock() const { return clock_; }

  /// Appends some thousands of samples. False, with nothing appended, at the end.
  bool append(std::vector<float>& volts);

  /// What was wrong where the samples stopped, if anything.
  const std::string& damage() const;

  /// Stamped with the time of the sample that they are about.
  Outbox<Finding> findings;

 private:
  Clock rate_of_file();
  void read_block();

  std::string path_;
  bool loop_;
  std::variant<RawSamples, SoundFile, TbcFile> file_;
  Clock clock_;
  std::vector<float> block_;  ///< Read ahead, so that the constructor can refuse an empty file.
  std::int64_t samples_read_ = 0;
};

}  // namespace advsim
