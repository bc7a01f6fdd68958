#include "advsim/models/adv7480/chip.hpp"

#include <algorithm>
#include <utility>

#include "advsim/models/common/faults.hpp"

namespace advsim {

Adv7480::Adv7480(const Adv7480Options& options)
    : control_(options.nack_absent_maps ? adv7480::AbsentMaps::nack
                                        : adv7480::AbsentMaps::acknowledge),
      tmds_({options.cable_metres, options.seed, options.hdcp_key_seed}),
      dphy_(options.seeded_corner(), Txa::data_lanes),
      i2s_(options.seeded_corner()),
      spi_(options.seeded_corner()),
      pixel_out_(options.seeded_corner()) {}

void Adv7480::inject(const Fault& fault) {
  require_adv7480_fault(fault);
  route_fault(fault, control_, &dphy_, &pixel_out_);
}

void Adv7480::put(Time now, const TmdsRun& run) {
  advance_to(now);
  tmds_.put(now, run);
  pass_streams(now);
}

void Adv7480::put(Time now, const MhlRun& run) {
  mhl_at(now).put(now, run);
  pass_streams(now);
}

void Adv7480::put(Time now, const Bt656Line& line) { advanced(now).pixel_in_.put(line); }

Adv7480& Adv7480::advanced(Time now) {
  advance_to(now);
  return *this;
}

I2cTarget& Adv7480::bus_at(Time now) {
  ChipTap* const tap = tap_.value;
  if (tap == nullptr) return at(now);
  return tapped_bus_.around(at(now), [tap](const I2cAccess& access) { tap->put_i2c(access); });
}

I2cTarget& Adv7480::ddc() {
  I2cTarget& ports = ddc_.emplace(edid_port_.emplace(control_), tmds_.hdcp_port());
  ChipTap* const tap = tap_.value;
  if (tap == nullptr) return ports;
  return tapped_ddc_.around(ports, [tap](const I2cAccess& access) { tap->put_ddc(access); });
}

SpiRegisters Adv7480::spi_registers() {
  ChipTap* const tap = tap_.value;
  if (tap == nullptr) return SpiRegisters::of(control_);
  return SpiRegisters::of(control_).shown_to([tap](const SpiAccess& access) { tap->put(access); });
}

Time Adv7480::next_event() {
  pass_settings();  // A caller may have reached the control port since the last event.
  return std::min({control_.next_event(), power_.next_event(), tmds_.next_event(), cp_.next_event(),
                   txa_.next_event(), dphy_.next_event(), audio_.next_event(), i2s_.next_event(),
                   mhl_.next_event(), cec_.next_event(), spi_.next_event(), pixel_in_.next_event(),
                   pixel_out_.next_event()});
}

void Adv7480::advance_to(Time now) {
  for (Time time = next_event(); time <= now; time = next_event()) {
    const auto step = [time](auto& block) {
      if (block.next_event() <= time) block.advance_to(time);
    };
    step(control_);
    step(power_);
    step(tmds_);
    step(cp_);
    step(txa_);
    step(dphy_);
    step(audio_);
    step(i2s_);
    step(cec_);
    step(pixel_in_);
    step(pixel_out_);
    if (spi_.next_event() <= time) spi_.advance_to(time, spi_registers());
    if (mhl_.next_event() <= time) mhl_.advance_to(time, {&ddc()});
    pass_streams(time);
  }
}

void Adv7480::pass_settings() {
  control_.settings.drain([this](const Stamped<Adv7480Settings>& settings) {
    tmds_.put(settings);
    cp_.put(settings);
    txa_.put(settings);
    audio_.put(settings);
    i2s_.put(settings);
    mhl_.put(settings);
    cec_.put(settings);
    spi_.put(settings);
    pixel_in_.put(settings);
    pixel_out_.put(settings);
  });
  control_.findings.move_to(findings);
  power_.findings.move_to(findings);
  spi_.findings.move_to(findings);
}

void Adv7480::pass_streams(Time now) {
  mhl_.runs.drain([&](const TmdsRun& run) { tmds_.put(now, run); });
  tmds_.lines.drain([this](hdmi::Line&& line) { cp_.put(std::move(line)); });
  tmds_.events.drain([this](const hdmi::Event& event) {
    cp_.put(event);
    audio_.put(event);
    if (tap_.value != nullptr) tap_.value->put(event);
  });
  for (auto* outbox : {&cp_.lines, &pixel_in_.lines}) {
    outbox->drain([this](CpLine&& line) { txa_.put(std::move(line)); });
  }
  cp_.pixel_lines.drain([this](const CpLine& line) { pixel_out_.put(line); });
  txa_.phy_settings.drain([this](const Stamped<DphySettings>& settings) { dphy_.put(settings); });
  txa_.lines.drain([this](DphyLine&& line) { dphy_.put(std::move(line)); });
  audio_.runs.drain([this](const AudioRun& run) { i2s_.put(run); });

  for (auto* outbox : {&tmds_.readback, &cp_.readback, &txa_.readback, &audio_.readback,
                       &mhl_.readback, &cec_.readback}) {
    outbox->drain([this](const Stamped<Readback>& bits) { control_.put(bits); });
  }
  for (auto* outbox : {&tmds_.findings, &cp_.findings, &txa_.findings, &dphy_.findings,
                       &audio_.findings, &i2s_.findings, &mhl_.findings, &cec_.findings,
                       &pixel_in_.findings, &pixel_out_.findings}) {
    outbox->move_to(findings);
  }
}

}  // namespace advsim
