#pragma once

#include <tuple>

#include "advsim/models/adv728x/afe/settings.hpp"
#include "advsim/models/adv728x/registers/core_settings.hpp"
#include "advsim/models/core/queues.hpp"
#include "advsim/models/protocols/bt656/settings.hpp"
#include "advsim/models/protocols/csi2/settings.hpp"
#include "advsim/models/protocols/dphy/settings.hpp"

namespace advsim::adv728x {

inline auto members(const CoreSettings& s) { return std::tie(s.in_reset, s.powered, s.registers); }
inline auto members(const AfeSettings& s) {
  return std::tie(s.powered, s.format, s.input, s.negative_input, s.anti_alias);
}
inline auto members(const Bt656Settings& s) {
  return std::tie(s.powered, s.data_driven, s.llc_driven, s.llc_inverted, s.llc_half_rate);
}
inline auto members(const Csi2Settings& s) {
  return std::tie(s.enabled, s.virtual_channel, s.ancillary_type, s.line_start_type,
                  s.line_end_type, s.checksum, s.swap_frame_numbers, s.first_field,
                  s.line_number_step, s.first_line_odd, s.first_line_even);
}
inline auto members(const DphySettings& s) {
  return std::tie(s.in_reset, s.phy_powered, s.transmitter_on, s.core_powered, s.data_force,
                  s.clock_force, s.tlpx, s.ths_prepare, s.ths_zero, s.ths_trail, s.ths_exit,
                  s.tclk_prepare, s.tclk_zero, s.tclk_trail);
}

/// An outbox that sends only changes, to a block that starts from default settings.
template <class Settings>
class SettingsOutbox : public Outbox<Stamped<Settings>> {
 public:
  void update(Time time, const Settings& settings) {
    if (members(settings) == members(latest_)) return;
    latest_ = settings;
    this->push({time, settings});
  }

 private:
  Settings latest_;
};

}  // namespace advsim::adv728x
