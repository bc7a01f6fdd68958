#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "testbenches/board/setup.hpp"

namespace advsim::c_api {

/// Reads `advsim run`'s words for one chip, and remembers what later ones depend on. Everything
/// throws InputError, and is then unchanged.
class BoardWords {
 public:
  /// The board has no script but those that `options` name.
  BoardSetup read_board(const std::string& chip, const std::string& options);
  BoardSetup read_sources(const std::string& options);
  ScriptPlan read_script(const std::string& spec, bool alsb_high) const;

  const std::string& chip() const { return chip_; }
  std::uint64_t seed() const { return seed_; }
  /// Empty for the ADV7480.
  std::optional<Part> part() const { return part_; }

 private:
  std::string chip_;
  std::optional<Part> part_;
  std::uint64_t seed_ = 1;
  SourceLevels levels_;
  Adv7480ScriptOptions adv7480_;
};

}  // namespace advsim::c_api
