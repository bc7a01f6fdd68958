#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "advsim/stimuli/files/picture/input_file.hpp"
#include "advsim/stimuli/hdmi/tmds/supply.hpp"

namespace advsim {

/// Streams a .tmds file: no header, and a little-endian word for each clock.
/// A copy continues exactly as its original, unless it reads from a pipe.
class TmdsCapture : public TmdsSupply {
 public:
  /// Throws InputError.
  TmdsCapture(const std::string& path, bool loop);

  void append(std::vector<std::uint32_t>& words, std::size_t count) override;
  /// Drops the words before `index`, counted from the start of play.
  void skip_to(std::int64_t index);

  /// What was wrong where the words stopped, if anything.
  const std::string& damage() const { return damage_; }

 private:
  void read(std::vector<std::uint32_t>& words, std::size_t count);

  InputFile file_;
  bool loop_;
  std::int64_t given_ = 0;
  std::vector<std::uint32_t> spare_;  ///< Read ahead, so that short runs cost no system call each.
  std::size_t spare_used_ = 0;
  std::string damage_;
};

}  // namespace advsim
