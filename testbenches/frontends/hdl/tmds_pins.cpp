#include "advsim/testbenches/frontends/hdl/tmds_pins.hpp"

#include "advsim/testbenches/frontends/hdl/layout.hpp"

namespace advsim::dpi {

void TmdsInputPins::sense(Time now, std::uint64_t levels, Adv7480& chip) {
  const unsigned high = in::RXP.of(levels) & ~in::RXN.of(levels);
  const auto pair = [high](int index) { return Bits{index}.any(high); };
  deserialiser_.put(now, {pair(0), {pair(1), pair(2), pair(3)}}, sampled_);
  hand_over(now, chip);
}

void TmdsInputPins::advance_to(Time now, Adv7480& chip) {
  if (now < due_) return;
  due_ = never;
  deserialiser_.advance_to(now, sampled_);
  hand_over(now, chip);
}

// A bench's clock need not be even, so each word is a run of its own.
void TmdsInputPins::hand_over(Time now, Adv7480& chip) {
  for (std::size_t i = 0; i < sampled_.words.size(); ++i) {
    run_.origin = sampled_.times[i];
    run_.words[0] = sampled_.words[i];
    chip.put(now, run_);
  }
  sampled_.words.clear();
  sampled_.times.clear();
  if (due_ == never && deserialiser_.running()) due_ = now + longest_tmds_run / 2;
}

}  // namespace advsim::dpi
