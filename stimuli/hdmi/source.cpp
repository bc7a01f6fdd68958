#include "advsim/stimuli/hdmi/source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "advsim/models/core/fault_schedule.hpp"
#include "advsim/models/core/fault_text.hpp"
#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/analog/findings.hpp"
#include "advsim/stimuli/hdmi/edid_check.hpp"

namespace advsim {

using hdmi_tx::Transmitter;

HdmiSource::HdmiSource(const std::string& spec, const HdmiSourceOptions& options)
    : HdmiSource(open(spec, options), spec, options) {}

HdmiSource::HdmiSource(Picture picture, const HdmiSourceOptions& options)
    : HdmiSource(Transmitter(std::move(picture), options), "picture", options) {}

HdmiSource::HdmiSource(Signal signal, std::string name, const HdmiSourceOptions& options)
    : signal_(std::move(signal)),
      name_(std::move(name)),
      mode_(options.mode),
      capture_clock_(options.rate.value_or(Clock(1))),
      waits_(encoded() && options.wait_for_hot_plug),
      driver_(options.faults) {
  if (!options.hdcp) return;
  transmitter("HDCP of the source's");
  ddc_.hdcp.emplace(*options.hdcp);
}

HdmiSource::Signal HdmiSource::open(const std::string& spec, const HdmiSourceOptions& options) {
  if (Footage::accepts(spec)) return Transmitter(spec, options);
  const std::string extension = lower_case_extension(spec);
  const bool unnamed_pipe = spec.rfind("/dev/", 0) == 0 && extension.empty();
  if (extension != ".tmds" && extension != ".xz" && !unnamed_pipe) {
    throw InputError(spec, "an HDMI source is a .tmds capture, a .png, a .y4m or a pattern:NAME");
  }
  TmdsCapture capture(spec, options.loop);
  if (!options.rate) {
    throw InputError(spec, "a capture does not record its clock: give it, as in --rate 74.25MHz");
  }
  check_tmds_clock(spec, *options.rate);
  return capture;
}

Transmitter& HdmiSource::transmitter(const char* feature) {
  if (encoded()) return std::get<Transmitter>(signal_);
  throw InputError(name_, fmt::format("a capture plays as it was recorded, with no {}", feature));
}

Time HdmiSource::soonest(Time time) const { return std::max(time, now_ < 0 ? 0 : now_ + reaction); }

// The driver hears of a stop ahead of time, since at the finer levels it is ahead of its pins.
void HdmiSource::schedule(Time time, Change change, bool stops) {
  if (time == never) return;
  if (stops) changes_.push(time - TmdsDriver::lead, {Change::Kind::stop});
  changes_.push(time, std::move(change));
}

void HdmiSource::set_hot_plug(Time now, bool high) {
  if (std::exchange(hot_plug_pin_, high) == high) return;
  schedule(soonest(now + reaction), {Change::Kind::hot_plug, high}, waits_ && !high);
}

void HdmiSource::unplug(Time time) { schedule(soonest(time), {Change::Kind::plug, false}, true); }

void HdmiSource::plug(Time time) { schedule(soonest(time), {Change::Kind::plug, true}, false); }

void HdmiSource::change_mode(Time time, const hdmi::Mode& mode) {
  transmitter("change of mode").check(mode);
  schedule(soonest(time), {Change::Kind::mode, false, mode}, true);
}

void HdmiSource::set_av_mute(Time time, bool mute) {
  Transmitter& encoder = transmitter("AVMUTE of the source's");
  if (encoder.format() == HdmiFormat::dvi) throw InputError(name_, "DVI has no AVMUTE");
  encoder.set_av_mute(soonest(time), mute);
}

void HdmiSource::inject(const Fault& fault) {
  check_fault(fault);
  const Time time = soonest(fault.time);
  if (fault.kind == FaultKind::tmds_bits) return bit_faults_.push(time - TmdsDriver::lead, fault);
  if (fault.kind != FaultKind::unplug)
    refuse_fault(fault, "a source cannot have it: give it to the chip");
  unplug(time);
  if (fault.duration != 0) plug(time + fault.duration);
  fault_notes_.push(time, strike_note(fault, time, "the cable was pulled"));
}

void HdmiSource::step_faults() {
  constexpr Time usual_error_burst = microseconds(100);  // Outlasts a line, so it meets a sync.
  while (sending_ && bit_faults_.next_due() <= now_) {
    const Fault fault = bit_faults_.pop().value;
    const Time start = now_ + TmdsDriver::lead;
    const Time duration = fault.duration != 0 ? fault.duration : usual_error_burst;
    driver_.add_errors({start, start + duration, amount_of(fault), fault.seed});
    const std::string effect = fmt::format("{} TMDS clocks in 1000 have a wrong bit for {}",
                                           amount_of(fault), format_time(duration));
    fault_notes_.push(start, strike_note(fault, start, effect));
  }
  while (fault_notes_.next_due() <= now_) findings.push(fault_notes_.pop().value);
}

bool HdmiSource::ready_to_send() const {
  return !sending_ && plugged_ && !dry_ && (!waits_ || ddc_.attempt_over());
}

Time HdmiSource::next_event() const {
  const Time next = std::min({driver_.next_event(), ddc_.next_event(), changes_.next_due(),
                              ready_to_send() ? quiet_until_ : never,
                              sending_ ? bit_faults_.next_due() : never, fault_notes_.next_due()});
  return std::max({next, now_, Time{0}});
}

void HdmiSource::advance_to(Time time, const I2cTargets& ddc_targets) {
  for (Time next = next_event(); next <= time && next != never; next = next_event()) {
    now_ = next;
    step(ddc_targets);
  }
  now_ = std::max(now_, time);
}

void HdmiSource::sense(Time now, I2cLines lines) {
  advance_to(now);
  ddc_.channel.master.sense(now, lines);
  step({});
}

void HdmiSource::finish_ddc(Time now, I2cResult result) {
  advance_to(now);
  ddc_.channel.finish(std::move(result));
  step({});
}

void HdmiSource::step(const I2cTargets& ddc_targets) {
  std::visit([this](TmdsSupply& supply) { driver_.advance_to(now_, supply); }, signal_);
  if (driver_.dry_since() && !std::exchange(dry_, true)) {
    // The longest runs find the end this late, and the run length must not change a result.
    changes_.push(*driver_.dry_since() + longest_tmds_run, {Change::Kind::end});
  }
  while (changes_.next_due() <= now_) apply(changes_.pop());
  step_hdcp();
  ddc_.step(now_, ddc_targets);
  if (ready_to_send() && quiet_until_ <= now_) start_sending();
  step_faults();
  step_hdcp();
  collect();
}

void HdmiSource::step_hdcp() {
  if (!ddc_.hdcp) return;
  hdcp_tx::Authenticator& authenticator = *ddc_.hdcp;
  hdcp_tx::Encryptor& encryptor = std::get<Transmitter>(signal_).encryptor();
  authenticator.set_wanted(now_, sending_ && connected_ && ddc_.attempt_over());
  authenticator.orders.drain([&](const auto& order) { encryptor.put(order); });
  encryptor.check_values.drain([&](const auto& value) { authenticator.put(value); });
  authenticator.findings.move_to(findings);
}

void HdmiSource::apply(const Stamped<Change>& change) {
  switch (change.value.kind) {
    case Change::Kind::stop:
      driver_.stop_at(change.time + TmdsDriver::lead);
      sending_ = false;
      quiet_until_ = std::max(quiet_until_, change.time + TmdsDriver::lead + TmdsDriver::tail);
      break;
    case Change::Kind::plug: plugged_ = change.value.level; break;
    case Change::Kind::hot_plug: hot_plug_ = change.value.level; break;
    case Change::Kind::mode:
      mode_ = change.value.mode;
      edid_checked_ = false;
      quiet_until_ = change.time + mode_change_pause;
      break;
    case Change::Kind::end: finish(*driver_.dry_since()); break;
  }
  const bool connected = five_volts() && hot_plug_;
  if (std::exchange(connected_, connected) == connected) return;
  edid_checked_ = false;
  if (connected) {
    ddc_.connect(now_);
  } else {
    ddc_.disconnect();
  }
}

void HdmiSource::finish(Time time) {
  ended_ = true;
  sending_ = false;
  if (const auto* capture = std::get_if<TmdsCapture>(&signal_);
      capture && !capture->damage().empty()) {
    findings.push(rules::source_damaged(time, name_ + ": " + capture->damage(), "", name_));
  }
  findings.push(rules::source_ended(time, name_ + " has ended, and its cable is now unplugged",
                                    "to play it over and over, add --loop", name_));
}

void HdmiSource::start_sending() {
  const Time start = now_ == 0 ? 0 : now_ + TmdsDriver::lead;
  sending_ = true;
  if (auto* capture = std::get_if<TmdsCapture>(&signal_)) {
    const std::int64_t first = capture_clock_.edges_before(start);
    capture->skip_to(first);
    driver_.start(capture_clock_, 0, first);
  } else {
    std::get<Transmitter>(signal_).restart(mode_, start);
    driver_.start(mode_.tmds_clock(), start, 0);
  }
}

void HdmiSource::collect() {
  const auto report = [this](Finding&& finding) { findings.push(std::move(finding)); };
  driver_.runs.drain([this](TmdsRun&& run) { runs.push(std::move(run)); });
  ddc_.channel.master.records.drain(
      [this](I2cRecord&& record) { records.push(std::move(record)); });
  ddc_.channel.requests.drain(
      [this](Stamped<I2cTransfer>&& request) { ddc_requests.push(std::move(request)); });
  ddc_.channel.master.findings.drain(report);
  ddc_.findings.drain(report);
  auto* encoder = std::get_if<Transmitter>(&signal_);
  if (encoder == nullptr) return;
  encoder->findings.drain(report);
  if (edid().empty() || std::exchange(edid_checked_, true)) return;
  hdmi_tx::check_against_edid(now_, edid(), mode_, encoder->format(), encoder->audio_format(),
                              findings);
}

}  // namespace advsim
