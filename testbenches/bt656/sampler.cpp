#include "testbenches/bt656/sampler.hpp"

namespace advsim {

Bt656Sampler::Samples Bt656Sampler::put(Time time, const Bt656Bus& bus, bool code_may_start) {
  Samples samples;
  if (bus.llc != bus_.llc) {
    // As a flip-flop does, an edge sees the data from before its own instant.
    samples = edge(time, bus.llc, data_changed_at_ == time ? earlier_data_ : bus_.data);
    last_edge_ = time;
  }
  if (bus.data != bus_.data) {
    if (data_changed_at_ != time) earlier_data_ = bus_.data;
    data_changed_at_ = time;
    ff_arrived_ = bus.data == 0xFF && probed_ < 0 && (code_may_start || !locked_);
  }
  bus_ = bus;
  return samples;
}

Bt656Sampler::Samples Bt656Sampler::edge(Time time, bool rising, std::uint8_t byte) {
  if (probed_ >= 0) {
    probe_[probed_++] = byte;
    return probed_ == static_cast<int>(probe_.size()) ? end_probe(time) : Samples{};
  }
  if (ff_arrived_ && data_changed_at_ != time) {
    ff_arrived_ = false;
    locked_ = true;
    sample_on_rise_ = rising;
    probed_ = 0;
    return {{byte}, 1, time, half_rate_};
  }
  if (!locked_ || (!half_rate_ && rising != sample_on_rise_)) return {};
  return {{byte}, 1, half_rate_ ? time : last_edge_};
}

// After FF, the edges show 00 00 XY at half rate, and anything, 00, 00 at full rate.
Bt656Sampler::Samples Bt656Sampler::end_probe(Time time) {
  probed_ = -1;
  if (probe_[1] == 0 && probe_[2] == 0) {
    half_rate_ = false;
  } else if (probe_[0] == 0 && probe_[1] == 0) {
    half_rate_ = true;
  }
  return half_rate_ ? Samples{probe_, 3, time} : Samples{{probe_[1]}, 1, time};
}

}  // namespace advsim
