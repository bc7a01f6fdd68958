#include "models/chips/adv7480.hpp"

#include <algorithm>
#include <utility>

namespace advsim {

Adv7480::Adv7480(const Adv7480Options& options)
    : control_(options.nack_absent_maps ? adv7480::AbsentMaps::nack
                                        : adv7480::AbsentMaps::acknowledge),
      tmds_({options.cable_metres, options.seed}),
      dphy_(options.corner, Txa::data_lanes),
      i2s_(options.corner) {}

void Adv7480::put(Time now, const TmdsRun& run) {
  advance_to(now);
  tmds_.put(now, run);
  pass_streams();
}

Adv7480Control& Adv7480::at(Time now) {
  advance_to(now);
  return control_;
}

Time Adv7480::next_event() {
  pass_settings();  // A caller may have reached the control port since the last event.
  return std::min({control_.next_event(), tmds_.next_event(), cp_.next_event(), txa_.next_event(),
                   dphy_.next_event(), audio_.next_event(), i2s_.next_event()});
}

void Adv7480::advance_to(Time now) {
  for (Time time = next_event(); time <= now; time = next_event()) {
    const auto step = [time](auto& block) {
      if (block.next_event() <= time) block.advance_to(time);
    };
    step(control_);
    step(tmds_);
    step(cp_);
    step(txa_);
    step(dphy_);
    step(audio_);
    step(i2s_);
    pass_streams();
  }
}

void Adv7480::pass_settings() {
  control_.settings.drain([this](const Stamped<Adv7480Settings>& settings) {
    tmds_.put(settings);
    cp_.put(settings);
    txa_.put(settings);
    audio_.put(settings);
    i2s_.put(settings);
  });
  control_.findings.move_to(findings);
}

void Adv7480::pass_streams() {
  tmds_.lines.drain([this](hdmi::Line&& line) { cp_.put(std::move(line)); });
  tmds_.events.drain([this](const hdmi::Event& event) {
    cp_.put(event);
    audio_.put(event);
  });
  cp_.lines.drain([this](CpLine&& line) { txa_.put(std::move(line)); });
  txa_.phy_settings.drain([this](const Stamped<DphySettings>& settings) { dphy_.put(settings); });
  txa_.lines.drain([this](DphyLine&& line) { dphy_.put(std::move(line)); });
  audio_.runs.drain([this](const AudioRun& run) { i2s_.put(run); });

  for (auto* outbox : {&tmds_.readback, &cp_.readback, &txa_.readback, &audio_.readback}) {
    outbox->drain([this](const Stamped<Readback>& bits) { control_.put(bits); });
  }
  for (auto* outbox : {&tmds_.findings, &cp_.findings, &txa_.findings, &dphy_.findings,
                       &audio_.findings, &i2s_.findings}) {
    outbox->move_to(findings);
  }
}

}  // namespace advsim
