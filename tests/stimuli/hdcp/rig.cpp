#include "tests/stimuli/hdcp/rig.hpp"

#include <algorithm>
#include <stdexcept>

#include "models/adv7480/addresses.hpp"
#include "models/hdcp/shared_ddc.hpp"
#include "stimuli/hdmi/options_text.hpp"
#include "stimuli/script/adv7480_builtins.hpp"
#include "stimuli/script/parser.hpp"

namespace advsim::test {

using adv7480::Map;

HdmiSourceOptions hdcp_options(const std::string& hdcp, HdmiFormat format,
                               const std::string& mode) {
  HdmiSourceOptions options;
  options.mode = parse_hdmi_mode(mode);
  options.format = format;
  if (!hdcp.empty()) options.hdcp = parse_hdcp(hdcp);
  return options;
}

std::vector<I2cTransfer> start_up_transfers() {
  const std::vector<Script> scripts = parse_scripts(
      *adv7480_builtin_script_text("hdmi-rgb888", false, {4, default_edid()}), "built-in");
  std::vector<I2cTransfer> transfers;
  for (const ScriptCommand& command : scripts.at(0).commands) {
    const auto* transfer = std::get_if<ScriptTransfer>(&command.action);
    transfers.push_back(transfer != nullptr ? transfer->messages : I2cTransfer{});
  }
  return transfers;
}

HdcpRig::HdcpRig(const HdmiSourceOptions& options, const TmdsReceiverOptions& receiver,
                 bool relayed)
    : source("pattern:bars", options), tmds(receiver) {
  if (relayed) source.relay_ddc();
  wait(milliseconds(5));
  start_up();
}

void HdcpRig::start_up() {
  for (const I2cTransfer& messages : start_up_transfers()) {
    messages.empty() ? void(wait(milliseconds(5))) : transfer(messages);
  }
}

HdcpRig& HdcpRig::run_to(Time time) {
  while (true) {
    const Time next = std::min({source.next_event(), control.next_event(), tmds.next_event(),
                                audio.next_event(), host_.next_event(), relay_.next_event()});
    if (next > time) break;
    now = next;
    step();
  }
  now = time;
  return *this;
}

void HdcpRig::step() {
  control.advance_to(now);
  tmds.advance_to(now);
  audio.advance_to(now);
  host_.advance_to(now, {&control});

  Adv7480Control::Ddc edid(control);
  SharedDdc both(edid, tmds.hdcp_port());
  source.advance_to(now, {&both});
  relay_.advance_to(now, {&both});
  if (relaying_ && !relay_.busy()) source.finish_ddc(now, relay_.result());
  source.ddc_requests.drain([this](const auto& request) { relay_.begin(now, request.value); });
  relaying_ = relay_.busy();

  control.set_rx_5v(now, source.five_volts());
  source.set_hot_plug(now, control.pins().hpd);
  pass_on();
}

void HdcpRig::pass_on() {
  control.settings.drain([this](const Stamped<Adv7480Settings>& settings) {
    tmds.put(settings);
    audio.put(settings);
  });
  source.runs.drain([this](const TmdsRun& run) {
    for (const std::uint32_t word : run.words) wire_hash = wire_hash * 1'000'003 + word;
    tmds.put(now, run);
  });
  tmds.lines.drain([this](const hdmi::Line& line) { take(line); });
  tmds.events.drain([this](const hdmi::Event& event) { audio.put(event); });
  audio.runs.drain([this](const AudioRun& run) {
    samples.insert(samples.end(), run.frames.begin(), run.frames.end());
  });
  for (auto* outbox : {&tmds.readback, &audio.readback}) {
    outbox->drain([this](const Stamped<Readback>& bits) { control.put(bits); });
  }
  for (auto* outbox : {&source.records, &relay_.records}) {
    outbox->drain([this](const I2cRecord& record) { ddc.push_back(record); });
  }
  for (auto* outbox : {&source.findings, &control.findings, &tmds.findings, &audio.findings}) {
    outbox->drain([this](const Finding& finding) { findings.add(finding); });
  }
}

void HdcpRig::take(const hdmi::Line& line) {
  if (line.row < 0) return;
  if (line.row == 0) frame_ = {line.start, 0};
  for (const std::vector<std::uint8_t>& plane : line.channels) {
    for (const std::uint8_t byte : plane) frame_.hash = frame_.hash * 1'000'003 + byte;
  }
  if (line.row == line.timing.fields[line.second_field].height - 1) frames.push_back(frame_);
}

void HdcpRig::transfer(const I2cTransfer& messages) {
  host_.begin(now, messages);
  while (host_.busy()) run_to(host_.next_event());
  if (!host_.result().ack()) throw std::runtime_error("the chip refused the host's transfer");
}

void HdcpRig::write(Map map, std::uint8_t address, I2cBytes bytes) {
  const int device = map == Map::io ? 0x70 : control.registers()[adv7480::sub_map(map).address];
  bytes.insert(bytes.begin(), address);
  transfer({I2cMessage::write(static_cast<std::uint8_t>(device), bytes)});
}

void HdcpRig::set(const Field& field, int value) {
  const auto map = static_cast<Map>(field.map());
  adv7480::Registers registers = control.registers();
  registers.set(field, value);
  for (const BitRange& bits : field) write(map, bits.address, {registers.at(map, bits.address)});
}

int HdcpRig::get(const Field& field) const {
  const auto map = static_cast<Map>(field.map());
  adv7480::RegisterBytes bytes;
  for (const BitRange& bits : field) bytes.at(map, bits.address) = control.peek(map, bits.address);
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
