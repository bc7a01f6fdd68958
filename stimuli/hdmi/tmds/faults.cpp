#include "advsim/stimuli/hdmi/tmds/faults.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "advsim/models/core/hash.hpp"
#include "advsim/models/core/input_error.hpp"

namespace advsim {

namespace {

constexpr int word_bits = 30;

}  // namespace

void TmdsErrorBurst::apply(TmdsRun& run, std::size_t first_word) const {
  const std::int64_t from = std::max(run.first + static_cast<std::int64_t>(first_word),
                                     run.clock.edges_before(start - run.origin));
  const std::int64_t to = std::min(run.first + static_cast<std::int64_t>(run.words.size()),
                                   run.clock.edges_before(end - run.origin));
  for (std::int64_t edge = from; edge < to; ++edge) {
    const std::uint64_t bits = keyed_random(seed, edge);
    if (static_cast<int>(bits % 1000) >= per_thousand) continue;
    run.words[edge - run.first] ^= 1U << (bits >> 32) % word_bits;
  }
}

TmdsBitErrors::TmdsBitErrors(double rate, std::uint64_t seed) : rate_(rate), seed_(seed) {
  if (!(rate >= 0 && rate <= 1)) {
    throw InputError(fmt::format("a bit error rate is from 0 to 1, not {}", rate));
  }
  if (rate > 0) good_bits_ = draw_gap();
}

// The gaps between independent errors are geometric, so the cost is per error and not per bit.
std::int64_t TmdsBitErrors::draw_gap() {
  const double uniform = static_cast<double>((keyed_random(seed_, draws_++) >> 11) + 1) * 0x1p-53;
  return static_cast<std::int64_t>(std::min(std::log(uniform) / std::log1p(-rate_), 0x1p60));
}

void TmdsBitErrors::apply(std::uint32_t* words, std::size_t count) {
  if (rate_ == 0) return;
  const auto bits = static_cast<std::int64_t>(count) * word_bits;
  for (; good_bits_ < bits; good_bits_ += 1 + draw_gap()) {
    words[good_bits_ / word_bits] ^= 1U << good_bits_ % word_bits;
  }
  good_bits_ -= bits;
}

}  // namespace advsim
