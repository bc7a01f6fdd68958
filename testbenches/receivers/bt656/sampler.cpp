#include "advsim/testbenches/receivers/bt656/sampler.hpp"

#include <algorithm>
#include <utility>

#include "advsim/models/protocols/bt656/pin_levels.hpp"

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

// Which pins an edge moves depends on the picture, so the loop does not branch on it.
void Bt656Sampler::take_plain(PinEdgeRange& edges, std::vector<std::uint8_t>& bytes) {
  namespace levels = bt656_levels;
  bytes.clear();
  if (!locked_ || probed_ >= 0 || bus_.data == 0xFF) return;
  if (edges.first == edges.last || edges.first->time == data_changed_at_) return;
  bytes.resize(edges.last - edges.first);

  constexpr PinLevels driven = levels::data_driven | levels::llc_driven;
  const PinLevels sampling_level = sample_on_rise_ ? levels::llc : 0;
  const PinLevels any_level = half_rate_ ? levels::llc : 0;
  std::uint8_t* next_byte = bytes.data();
  PinLevels before = levels::pack(bus_);
  PinLevels earlier = before;  // Than this instant.
  Time instant = -1;
  Time clocked_at = last_edge_;
  Time changed_at = data_changed_at_;
  const PinEdge* edge = edges.first;
  for (const PinEdge* const last = edges.last; edge != last; ++edge) {
    const auto [time, now] = *edge;
    if ((now & driven) != driven || (now & levels::data) == 0xFF) break;
    const PinLevels changed = before ^ now;
    earlier = std::exchange(instant, time) == time ? earlier : before;
    *next_byte = static_cast<std::uint8_t>(earlier);
    next_byte += (changed & (~(now ^ sampling_level) | any_level) & levels::llc) / levels::llc;
    clocked_at = std::max(clocked_at, time & -Time{(changed & levels::llc) != 0});
    changed_at = std::max(changed_at, ((time + 1) & -Time{(changed & levels::data) != 0}) - 1);
    before = now;
  }

  bytes.resize(next_byte - bytes.data());
  edges.first = edge;
  bus_ = levels::unpack(before);
  last_edge_ = clocked_at;
  data_changed_at_ = changed_at;
  earlier_data_ = static_cast<std::uint8_t>(earlier);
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
