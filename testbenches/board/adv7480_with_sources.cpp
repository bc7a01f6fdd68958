#include "testbenches/board/adv7480_with_sources.hpp"

#include <algorithm>
#include <utility>

namespace advsim {

Adv7480WithSources::Adv7480WithSources(Adv7480Setup& setup)
    : hdmi(std::move(setup.hdmi)),
      mhl(std::move(setup.mhl)),
      pixels(std::move(setup.pixels)),
      cec_peer(std::move(setup.cec_peer)),
      chip(setup.chip) {
  if (pixels) pixels->port().watch(Level::tlm);
}

Time Adv7480WithSources::next_event() {
  const auto next_of = [](const auto& device) { return device ? device->next_event() : never; };
  return std::min(
      {chip.next_event(), next_of(hdmi), next_of(mhl), next_of(pixels), next_of(cec_peer)});
}

void Adv7480WithSources::advance_to(Time now) {
  chip.advance_to(now);
  if (hdmi) step_source(now, *hdmi);
  if (mhl) step_source(now, *mhl);
  if (pixels) step_source(now, *pixels);
  Adv7480Control& control = chip.at(now);
  control.set_rx_5v(now, (hdmi && hdmi->five_volts()) || (mhl && control.pins().vbus_en));
  step_cec(now);
  chip.findings.move_to(findings);
}

void Adv7480WithSources::step_source(Time time, HdmiSource& source) {
  Adv7480Control& control = chip.at(time);
  source.set_hot_plug(time, control.pins().hpd);
  if (source.next_event() <= time) {
    Adv7480Control::Ddc ddc(control);
    source.advance_to(time, {&ddc, &chip.hdcp_at(time)});
  }
  source.runs.drain([&](const TmdsRun& run) { chip.put(time, run); });
  source.records.move_to(ddc_records);
  source.findings.move_to(findings);
}

void Adv7480WithSources::step_source(Time time, MhlSource& source) {
  MhlSink& sink = chip.mhl_at(time);
  source.advance_to(time);
  const bool cbus = mhl::line_level(source.drive(), sink.drive());
  source.set_cbus(time, cbus);
  source.set_rx_sense(time, chip.control().pins().terminated);
  sink.set_cbus(time, cbus);
  sink.set_cd_sense(time, source.cd_sense());
  source.runs.drain([&](const MhlRun& run) { chip.put(time, run); });
  source.records.move_to(ddc_records);
  source.findings.move_to(findings);
}

void Adv7480WithSources::step_source(Time time, PixelSource& source) {
  source.advance_to(time);
  source.port().lines.drain([&](const Bt656Line& line) { chip.put(time, line); });
  source.findings.move_to(findings);
}

void Adv7480WithSources::step_cec(Time time) {
  CecController& cec = chip.cec_at(time);
  if (cec_peer) {
    cec_peer->advance_to(time);
    cec_peer->findings.move_to(findings);
  }
  const auto line = [&] { return !cec.pulls() && !(cec_peer && cec_peer->pulls()); };
  while (line() != cec_line_) {
    cec_line_ = !cec_line_;
    cec.sense(time, cec_line_);
    if (cec_peer) cec_peer->sense(time, cec_line_);
  }
}

}  // namespace advsim
