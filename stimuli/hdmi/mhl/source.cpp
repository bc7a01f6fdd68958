#include "advsim/stimuli/hdmi/mhl/source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/core/input_error.hpp"

namespace advsim {

namespace {

/// How long the video stops for EDID_CHG, before the EDID is read again.
constexpr Time edid_change_pause = milliseconds(1);

void check_times(const MhlSourceOptions& options) {
  const auto check = [](const char* name, Time time, Time least) {
    if (time >= least && time <= seconds(100)) return;
    throw InputError(fmt::format("an MHL source's {} is from {} to 100 s, not {}", name,
                                 format_time(least), format_time(time)));
  };
  check("settle", options.settle, microseconds(1));
  check("wake_short", options.wake_short, microseconds(1));
  check("wake_long", options.wake_long, microseconds(1));
  check("wake_to_discovery", options.wake_to_discovery, microseconds(1));
  check("discovery_high", options.discovery_high, microseconds(1));
  check("discovery_low", options.discovery_low, microseconds(1));
  check("bit_time", options.bit_time, nanoseconds(200));
}

}  // namespace

MhlSource::MhlSource(HdmiSource hdmi, const MhlSourceOptions& options)
    : hdmi_(std::move(hdmi)), options_(options), waker_(options), pair_(options.lag_bits) {
  check_times(options);
  hdmi_.relay_ddc();
  if (options.plugged) {
    plugged_.set({0, true});
  } else {
    hdmi_.unplug(0);
  }
}

void MhlSource::set_level(Level level) {
  level_ = level;
  hdmi_.set_tmds_level(level == Level::tlm ? Level::tlm : Level::word);
}

Time MhlSource::soonest(Time time) const {
  return std::max(time, now_ < 0 ? 0 : now_ + HdmiSource::reaction);
}

void MhlSource::plug(Time time) {
  plugged_.set({soonest(time), true});
  hdmi_.plug(soonest(time));
}

void MhlSource::unplug(Time time) {
  plugged_.set({soonest(time), false});
  hdmi_.unplug(soonest(time));
}

void MhlSource::inject(Fault fault) {
  fault.time = soonest(fault.time);
  hdmi_.inject(fault);
  if (fault.kind != FaultKind::unplug) return;
  plugged_.set({fault.time, false});
  if (fault.duration != 0) plugged_.set({fault.time + fault.duration, true});
}

void MhlSource::send(Time time, mhl::Command command) {
  to_send_.push(soonest(time), std::move(command));
}

void MhlSource::write_scratchpad(Time time, int offset, std::vector<std::uint8_t> bytes) {
  if (offset < 0 || offset >= static_cast<int>(mhl::scratchpad_bytes)) {
    throw InputError(fmt::format("a scratchpad's offsets are 0 to 63, not {}", offset));
  }
  bytes.insert(bytes.begin(), static_cast<std::uint8_t>(mhl::reg::scratchpad + offset));
  send(time, {mhl::code::write_burst, std::move(bytes)});
}

mhl::Drive MhlSource::drive() const {
  return {connection_ && connection_->link.pulls_low(), waker_.drives_high(), cable_, false};
}

Time MhlSource::next_event() const {
  // The end of one DDC transfer can bring the next at once.
  if (!hdmi_.ddc_requests.empty()) return now_;
  return std::min({hdmi_.next_event(), pair_.next_event(), plugged_.next_change(),
                   cbus_.next_event(), no_termination_.next_event(), waker_.next_event(),
                   connection_ ? connection_->next_event() : never, hot_plug_back_,
                   host_.ready() ? std::max(to_send_.next_due(), now_) : never});
}

void MhlSource::advance_to(Time time) {
  for (Time next = next_event(); next <= time && next != never; next = next_event()) {
    now_ = next;
    step();
  }
  now_ = std::max(now_, time);
}

void MhlSource::step() {
  hdmi_.advance_to(now_);
  step_cable();
  serve();
  step_hdmi();
}

void MhlSource::step_cable() {
  no_termination_.take_edge(now_);
  const bool cable = plugged_.at(now_) && !hdmi_.ended();
  if (std::exchange(cable_, cable) != cable ||
      (connection_ && connection_->link.lost_at() <= now_)) {
    disconnect();
  }
  if (cbus_.take_edge(now_) && cable_) {
    if (connection_) {
      connection_->link.edge(now_, cbus_.level());
    } else if (waker_.edge(now_, cbus_.level())) {
      connection_.emplace(mhl::Role::source, options_.bit_time, now_, true);
      connection_->msc.capabilities = options_.capabilities;
    }
  }
  waker_.step(now_, cbus_.level(), findings);
}

void MhlSource::disconnect() {
  if (connection_) {
    connection_->ddc.close(now_);
    collect_ddc(connection_->ddc);
  }
  connection_.reset();
  host_ = {};
  waker_.stop();
  if (cable_) waker_.start(now_, cbus_.level());
}

void MhlSource::serve() {
  for (Stamped<I2cTransfer>& request : hdmi_.ddc_requests.take_all()) {
    if (connection_) {
      connection_->ddc.begin(now_, std::move(request.value));
    } else {
      hdmi_.finish_ddc(now_, {I2cRefusal::bus_stuck, 0, 0, {}});
    }
  }
  if (!connection_) return;
  mhl::Msc& msc = connection_->msc;
  connection_->step(now_, findings);
  msc.accepted.drain([this](mhl::Command&& command) {
    host_.take(command);
    commands.push({now_, std::move(command)});
  });
  msc.replies.drain([this](mhl::Reply&& reply) {
    host_.take(now_, reply, findings);
    replies.push({now_, std::move(reply)});
  });
  while (host_.ready() && to_send_.next_due() <= now_) host_.send(to_send_.pop().value);
  host_.feed(now_, msc);
  collect_ddc(connection_->ddc);
}

void MhlSource::collect_ddc(mhl::DdcRequester& ddc) {
  ddc.records.move_to(records);
  ddc.results.drain([this](I2cResult&& result) { hdmi_.finish_ddc(now_, std::move(result)); });
}

void MhlSource::step_hdmi() {
  if (host_.take_edid_change()) hot_plug_back_ = now_ + edid_change_pause;
  if (hot_plug_back_ <= now_) hot_plug_back_ = never;
  hdmi_.set_hot_plug(now_,
                     host_.may_send_video() && !no_termination_.level() && hot_plug_back_ == never);
  hdmi_.runs.drain([this](const TmdsRun& run) { runs.push(pair_.merge(run)); });
  hdmi_.findings.move_to(findings);
  const TmdsSignals& signals = hdmi_.signals();
  if (!std::exchange(hdmi_clock_, signals.clock) && signals.clock) {
    pair_.begin_period(now_, hdmi_.clock().edge(1), signals.word, level_);
  }
  pair_.step(now_);
}

}  // namespace advsim
