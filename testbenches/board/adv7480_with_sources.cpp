#include "advsim/testbenches/board/adv7480_with_sources.hpp"

#include <algorithm>
#include <utility>

#include "advsim/models/core/fault_text.hpp"
#include "advsim/models/core/input_error.hpp"

namespace advsim {

namespace {

/// CD_SENSE drops for this long between two MHL sources, or the sink would stay connected to none.
constexpr Time mhl_cable_change = microseconds(1);

/// A target of the chip's, for a master whose time began at `origin`.
class LaterTarget : public I2cTarget {
 public:
  LaterTarget(I2cTarget& target, Time origin) : target_(&target), origin_(origin) {}

  bool select(Time now, std::uint8_t byte) override { return target_->select(origin_ + now, byte); }
  bool write(Time now, std::uint8_t byte) override { return target_->write(origin_ + now, byte); }
  std::uint8_t read(Time now) override { return target_->read(origin_ + now); }
  void stop(Time now) override { target_->stop(origin_ + now); }

 private:
  I2cTarget* target_;
  Time origin_;
};

template <class T>
void move_later(Outbox<T>& from, Outbox<T>& to, Time origin) {
  from.drain([&](T&& item) {
    item.time += origin;
    to.push(std::move(item));
  });
}

template <class Device>
Time next_event_of(const std::optional<Device>& device, Time origin) {
  const Time next = device ? device->next_event() : never;
  return next == never ? never : origin + next;
}

}  // namespace

Adv7480WithSources::Adv7480WithSources(Adv7480Setup& setup)
    : hdmi(std::move(setup.hdmi)),
      mhl(std::move(setup.mhl)),
      pixels(std::move(setup.pixels)),
      cec_peer(std::move(setup.cec_peer)),
      chip(setup.chip) {
  for (const Fault& fault : setup.faults) chip.inject(fault);
  if (pixels) pixels->port().watch(Level::tlm);
}

void Adv7480WithSources::attach(Time now, Adv7480Setup& setup) {
  if (now > 0) advance_to(now);
  if (setup.hdmi || setup.mhl || setup.pixels) {
    if (mhl) {
      chip.mhl_at(now).set_cbus(now, false);
      chip.mhl_at(now).set_cd_sense(now, false);
    }
    cable_change_end_ = mhl && setup.mhl ? now + mhl_cable_change : never;
    hdmi = std::exchange(setup.hdmi, std::nullopt);
    mhl = std::exchange(setup.mhl, std::nullopt);
    pixels = std::exchange(setup.pixels, std::nullopt);
    if (pixels) pixels->port().watch(Level::tlm);
    pixels_plugged_ = true;
    origin_ = now;
  }
  if (setup.cec_peer) {
    cec_peer = std::exchange(setup.cec_peer, std::nullopt);
    cec_origin_ = now;
    if (!cec_line_) cec_peer->sense(0, false);
  }
  if (now > 0) advance_to(now);
}

void Adv7480WithSources::set_plugged(Time now, bool plugged) {
  if (!hdmi && !mhl && !pixels) throw InputError("no source is attached");
  if (now > 0) advance_to(now);
  if (hdmi) plugged ? hdmi->plug(now - origin_) : hdmi->unplug(now - origin_);
  if (mhl) plugged ? mhl->plug(now - origin_) : mhl->unplug(now - origin_);
  pixels_plugged_ = plugged;
}

void Adv7480WithSources::inject(Time now, Fault fault) {
  if (now > 0) advance_to(now);
  const FaultSite site = site_of(fault.kind);
  if (site != FaultSite::tmds && site != FaultSite::cable) return chip.inject(fault);
  if (!hdmi && !mhl) refuse_fault(fault, "it needs an HDMI or MHL source");
  fault.time -= origin_;
  if (hdmi) hdmi->inject(fault);
  if (mhl) mhl->inject(fault);
}

SourceStatus Adv7480WithSources::sources() const {
  return adv7480_sources(hdmi ? &*hdmi : nullptr, mhl ? &*mhl : nullptr, pixels.has_value(),
                         cec_peer.has_value());
}

Time Adv7480WithSources::next_event() {
  return std::min({chip.next_event(), next_event_of(hdmi, origin_), next_event_of(mhl, origin_),
                   next_event_of(pixels, origin_), next_event_of(cec_peer, cec_origin_),
                   cable_change_end_});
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
  const Time own_time = time - origin_;
  source.set_hot_plug(own_time, control.pins().hpd);
  if (source.next_event() <= own_time) {
    LaterTarget ddc(chip.ddc_at(time), origin_);
    source.advance_to(own_time, {&ddc});
  }
  source.runs.drain([&](TmdsRun&& run) {
    run.origin += origin_;
    chip.put(time, run);
  });
  move_later(source.records, ddc_records, origin_);
  move_later(source.findings, findings, origin_);
}

void Adv7480WithSources::step_source(Time time, MhlSource& source) {
  MhlSink& sink = chip.mhl_at(time);
  const Time own_time = time - origin_;
  source.advance_to(own_time);
  const bool cbus = mhl::line_level(source.drive(), sink.drive());
  source.set_cbus(own_time, cbus);
  source.set_rx_sense(own_time, chip.control().pins().terminated);
  sink.set_cbus(time, cbus);
  if (chip.tap() != nullptr) chip.tap()->sense_cbus(time, cbus);
  if (cable_change_end_ <= time) cable_change_end_ = never;
  sink.set_cd_sense(time, source.cd_sense() && cable_change_end_ == never);
  source.runs.drain([&](MhlRun&& run) {
    run.origin += origin_;
    chip.put(time, run);
  });
  move_later(source.records, ddc_records, origin_);
  move_later(source.findings, findings, origin_);
}

void Adv7480WithSources::step_source(Time time, PixelSource& source) {
  source.advance_to(time - origin_);
  source.port().lines.drain([&](Bt656Line&& line) {
    line.clock.start += origin_;
    line.clock.end += origin_;
    if (pixels_plugged_) chip.put(time, line);
  });
  move_later(source.findings, findings, origin_);
}

void Adv7480WithSources::step_cec(Time time) {
  CecController& cec = chip.cec_at(time);
  if (cec_peer) {
    cec_peer->advance_to(time - cec_origin_);
    move_later(cec_peer->findings, findings, cec_origin_);
  }
  const auto line = [&] { return !cec.pulls() && !(cec_peer && cec_peer->pulls()); };
  while (line() != cec_line_) {
    cec_line_ = !cec_line_;
    cec.sense(time, cec_line_);
    if (cec_peer) cec_peer->sense(time - cec_origin_, cec_line_);
  }
}

}  // namespace advsim
