#include "advsim/models/adv728x/chip.hpp"

#include <algorithm>
#include <utility>

#include "advsim/models/common/faults.hpp"

namespace advsim {

Adv728x::Adv728x(Part part, const ChipOptions& options)
    : info_(part_info(part)),
      control_(part),
      afe_(options.seed),
      pixel_port_(options.seeded_corner()),
      dphy_(options.seeded_corner()) {}

void Adv728x::inject(const Fault& fault) {
  require_adv728x_fault(info_.part, fault);
  route_fault(fault, control_, info_.has_csi2 ? &dphy_ : nullptr,
              info_.has_csi2 ? nullptr : &pixel_port_);
}

void Adv728x::put(Time now, int input, const AnalogRun& run) {
  require_ain(info_.part, input);
  advance_to(now);
  afe_.put(now, input, run);
  if (tap_.value != nullptr) tap_.value->put_analog(input, run);
  pass_video(now);
}

Adv728xControl& Adv728x::at(Time now) {
  advance_to(now);
  return control_;
}

I2cTarget& Adv728x::bus_at(Time now) {
  ChipTap* const tap = tap_.value;
  if (tap == nullptr) return at(now);
  return tapped_bus_.around(at(now), [tap](const I2cAccess& access) { tap->put_i2c(access); });
}

Time Adv728x::next_event() {
  pass_settings();  // A caller may have reached the control port since the last event.
  return std::min({control_.next_event(), power_.next_event(), afe_.next_event(), sdp_.next_event(),
                   pixel_port_.next_event(), csi2_.next_event(), dphy_.next_event()});
}

void Adv728x::advance_to(Time now) {
  for (Time time = next_event(); time <= now; time = next_event()) {
    control_.advance_to(time);
    power_.advance_to(time);
    afe_.advance_to(time);
    sdp_.advance_to(time);
    vdp_.advance_to(time);
    i2p_.advance_to(time);
    pixel_port_.advance_to(time);
    csi2_.advance_to(time);
    dphy_.advance_to(time);
    pass_video(time);
  }
}

void Adv728x::pass_settings() {
  control_.registers.drain([this](const Stamped<CoreSettings>& settings) {
    sdp_.put(settings);
    vdp_.put(settings);
    if (info_.has_i2p) i2p_.put(settings);
  });
  const auto pass = [](auto& outbox, auto& block) {
    outbox.drain([&block](const auto& settings) { block.put(settings); });
  };
  pass(control_.afe, afe_);
  pass(control_.bt656, pixel_port_);
  pass(control_.csi2, csi2_);
  pass(control_.dphy, dphy_);
  control_.findings.move_to(findings);
  power_.findings.move_to(findings);
}

void Adv728x::pass_video(Time now) {
  const auto to_control = [this](const auto& message) { control_.put(message); };
  const auto to_port = [this](VideoLine&& line) {
    info_.has_csi2 ? csi2_.put(std::move(line)) : pixel_port_.put(std::move(line));
  };
  afe_.activity.drain(to_control);
  afe_.runs.drain([&](const AdcRun& run) { sdp_.put(now, run); });
  sdp_.status.drain(to_control);
  sdp_.clamp.drain([this](const Stamped<ClampPulse>& pulse) { afe_.put(pulse); });
  sdp_.lines.drain([&](DecodedLine&& line) { vdp_.put(now, std::move(line)); });
  vdp_.sliced.drain(to_control);
  vdp_.lines.drain([&](VideoLine&& line) {
    info_.has_i2p ? i2p_.put(now, std::move(line)) : to_port(std::move(line));
  });
  i2p_.lines.drain(to_port);
  csi2_.lines.drain([this](DphyLine&& line) { dphy_.put(std::move(line)); });

  for (Outbox<Finding>* outbox : {&afe_.findings, &vdp_.findings, &i2p_.findings,
                                  &pixel_port_.findings, &csi2_.findings, &dphy_.findings}) {
    outbox->move_to(findings);
  }
}

}  // namespace advsim
