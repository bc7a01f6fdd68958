#pragma once

#include "tests/models/adv7480/audio/rig.hpp"

namespace advsim::test {

/// What an I2S port is given: runs of numbered() from 10 us on, and changes of its registers.
struct I2sJob {
  std::vector<AudioRun> runs;
  std::vector<Stamped<Adv7480Settings>> changes{{1, audio_on()}};

  explicit I2sJob(int count, int rate = 48'000, int channels = 2);
  void write(const Field& field, int value, Time time = 1);

  struct Result {
    std::vector<I2sRun> runs;
    std::vector<Stamped<I2sBus>> bus;
    std::vector<Stamped<bool>> mclk;
    std::vector<AudioBlock> blocks;
    std::vector<std::string> log;  ///< Each block in full, with the time at which it appeared.
    FindingLog findings;
  };
  /// Through a port and a receiver, with no SystemC.
  Result run(Level level, const I2sFormat& format = {}, Corner corner = Corner::typ) const;
};

std::string describe(Time appeared, const AudioBlock& block);

}  // namespace advsim::test
