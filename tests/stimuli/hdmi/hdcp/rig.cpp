#include "tests/stimuli/hdmi/hdcp/rig.hpp"

#include <algorithm>
#include <stdexcept>

#include "advsim/models/adv7480/registers/addresses.hpp"
#include "advsim/stimuli/hdmi/options_text.hpp"
#include "advsim/stimuli/host/script/adv7480_builtins.hpp"
#include "advsim/stimuli/host/script/parser.hpp"

namespace advsim::test {

using adv7480::Map;

namespace {

template <class Values>
void add_to_hash(std::uint64_t& hash, const Values& values) {
  for (const auto value : values) hash = hash * 1'000'003 + value;
}

}  // namespace

HdmiSourceOptions hdcp_options(const std::string& hdcp, HdmiFormat format,
                               const std::string& mode) {
  HdmiSourceOptions options;
  options.mode = parse_hdmi_mode(mode);
  options.format = format;
  if (!hdcp.empty()) options.hdcp = parse_hdcp(hdcp);
  return options;
}

std::vector<I2cTransfer> start_up_transfers(int lanes) {
  const std::vector<Script> scripts = parse_scripts(
      *adv7480_builtin_script_text("hdmi-rgb888", false, {lanes, default_edid()}), "built-in");
  std::vector<I2cTransfer> transfers;
  for (const ScriptCommand& command : scripts.at(0).commands) {
    const auto* transfer = std::get_if<ScriptTransfer>(&command.action);
    transfers.push_back(transfer != nullptr ? transfer->messages : I2cTransfer{});
  }
  return transfers;
}

HdcpRig::HdcpRig(const HdmiSourceOptions& options, const Adv7480Options& chip_options, bool relayed)
    : source("pattern:bars", options), chip(chip_options) {
  chip.dphy().watch(Level::tlm);
  chip.audio_port().watch(Level::tlm);
  if (relayed) source.relay_ddc();
  wait(milliseconds(5));
  start_up();
}

void HdcpRig::start_up() {
  // Two lanes suit every mode from 13.5 to 54 MHz.
  for (const I2cTransfer& messages : start_up_transfers(2)) {
    if (!messages.empty()) {
      transfer(messages);
      continue;
    }
    wait(milliseconds(5));
    // After the reset, so that no frame is ever free-run, muted or converted.
    if (get(adv7480::io::CP_BYPASS) == 0) set(adv7480::io::CP_BYPASS, 1);
  }
}

HdcpRig& HdcpRig::run_to(Time time) {
  while (true) {
    const Time next = std::min({source.next_event(), chip.next_event(), host_.next_event(),
                                relay_.next_event(), csi2_.next_event(), i2s_.next_event()});
    if (next > time) break;
    now = next;
    step();
  }
  now = time;
  return *this;
}

void HdcpRig::step() {
  host_.advance_to(now, {&chip.at(now)});
  step_source();
  step_receivers();
  for (auto* outbox : {&source.findings, &chip.findings, &csi2_.findings, &i2s_.findings}) {
    outbox->drain([this](const Finding& finding) { findings.add(finding); });
  }
}

void HdcpRig::step_source() {
  Adv7480Control& control = chip.at(now);
  if (std::min(source.next_event(), relay_.next_event()) <= now) {
    const I2cTargets targets{&chip.ddc_at(now)};
    source.advance_to(now, targets);
    relay_.advance_to(now, targets);
  }
  if (relaying_ && !relay_.busy()) source.finish_ddc(now, relay_.result());
  source.ddc_requests.drain([this](const auto& request) { relay_.begin(now, request.value); });
  relaying_ = relay_.busy();
  for (auto* outbox : {&source.records, &relay_.records}) {
    outbox->drain([this](const I2cRecord& record) { ddc.push_back(record); });
  }

  control.set_rx_5v(now, source.five_volts());
  source.set_hot_plug(now, control.pins().hpd);
  source.runs.drain([this](const TmdsRun& run) {
    add_to_hash(wire_hash, run.words);
    chip.put(now, run);
  });
}

void HdcpRig::step_receivers() {
  chip.dphy().events.drain([this](const DphyEvent& event) { csi2_.put(event); });
  csi2_.advance_to(now);
  csi2_.frames.drain([this](const advsim::Frame& frame) {
    add_to_hash(frames.emplace_back(Frame{frame.start, 0}).hash, frame.data);
  });

  chip.audio_port().runs.drain([this](const I2sRun& run) { i2s_.put(run); });
  i2s_.advance_to(now);
  i2s_.blocks.drain([this](const AudioBlock& block) {
    for (std::size_t i = 0; i < block.samples.size(); ++i) {
      const std::size_t channel = i % block.channels;
      if (channel == 0) samples.emplace_back();
      samples.back().at(channel) = block.samples[i] >> (32 - audio_sample_bits);
    }
  });
}

void HdcpRig::transfer(const I2cTransfer& messages) {
  host_.begin(now, messages);
  while (host_.busy()) run_to(host_.next_event());
  if (!host_.result().ack()) throw std::runtime_error("the chip refused the host's transfer");
}

void HdcpRig::write(Map map, std::uint8_t address, I2cBytes bytes) {
  const int device =
      map == Map::io ? 0x70 : chip.control().registers()[adv7480::sub_map(map).address];
  bytes.insert(bytes.begin(), address);
  transfer({I2cMessage::write(static_cast<std::uint8_t>(device), bytes)});
}

void HdcpRig::set(const Field& field, int value) {
  const auto map = static_cast<Map>(field.map());
  adv7480::Registers registers = chip.control().registers();
  registers.set(field, value);
  for (const BitRange& bits : field) write(map, bits.address, {registers.at(map, bits.address)});
}

int HdcpRig::get(const Field& field) const {
  const auto map = static_cast<Map>(field.map());
  adv7480::RegisterBytes bytes;
  for (const BitRange& bits : field)
    bytes.at(map, bits.address) = chip.control().peek(map, bits.address);
  return bytes[field];
}

std::vector<std::string> HdcpRig::hdcp_findings() const {
  std::vector<std::string> ids;
  for (const Finding& finding : findings.all()) {
    if (finding.id.find("HDCP") == std::string::npos) continue;
    ids.push_back(finding.subject.empty() ? finding.id : finding.id + " " + finding.subject);
  }
  return ids;
}

int HdcpRig::snowy_frames(Time from) const {
  return static_cast<int>(std::count_if(frames.begin(), frames.end(), [&](const Frame& frame) {
    return frame.start >= from && frame.hash != frames.at(0).hash;
  }));
}

}  // namespace advsim::test
