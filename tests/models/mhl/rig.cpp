#include "tests/models/mhl/rig.hpp"

#include <algorithm>
#include <utility>

#include "stimuli/script/mhl_builtins.hpp"
#include "stimuli/script/parser.hpp"

namespace advsim::test {

namespace {

constexpr std::uint8_t cbus_device = 0x78;

}  // namespace

MhlSourceOptions prompt_source() {
  MhlSourceOptions options;
  options.settle = options.wake_to_discovery = milliseconds(100);
  return options;
}

HdmiSourceOptions in_mode(const std::string& mode) {
  HdmiSourceOptions options;
  options.mode = *hdmi::find_mode(mode);
  return options;
}

std::string builtin_text(const std::string& name, const EdidBytes& mhl_edid) {
  const Adv7480ScriptOptions options{4, default_edid()};
  const std::optional<std::string> text = mhl_builtin_script_text(name, false, options, mhl_edid);
  return text ? *text : adv7480_builtin_script_text(name, false, options).value_or("");
}

ScriptPlan plan_of(const std::string& script) {
  ScriptPlan plan;
  plan.scripts = parse_scripts(script, "test");
  plan.chip_addresses = {0x70, cbus_device};
  return plan;
}

MhlRig::MhlRig(ScriptPlan plan) : runner_(std::move(plan)) {
  dphy_.watch(Level::tlm);
  i2s_.watch(Level::tlm);
}

MhlRig MhlRig::linked(const std::string& mode) {
  MhlRig rig(builtin_text("mhl-rgb888"));
  rig.video_path = false;
  rig.mhl.emplace(HdmiSource("pattern:bars", in_mode(mode)), prompt_source());
  rig.run_script();
  return rig;
}

Time MhlRig::next_event() {
  pass_settings();
  return std::min({runner_.next_event(), host_.next_event(), control.next_event(),
                   sink.next_event(), tmds_.next_event(), cp_.next_event(), txa_.next_event(),
                   dphy_.next_event(), audio_.next_event(), i2s_.next_event(), csi2_.next_event(),
                   i2s_receiver_.next_event(), mhl ? mhl->next_event() : never,
                   hdmi ? hdmi->next_event() : never});
}

void MhlRig::run(Time span) {
  const Time end = now + span;
  step();
  for (Time next = next_event(); next <= end; next = next_event()) {
    now = next;
    step();
  }
  now = end;
}

void MhlRig::step() {
  step_chip();
  step_sources();
  if (runner_.next_event() <= now) {
    SpiSlave::Bytes spi(spi_, SpiRegisters::of(control));
    runner_.advance_to(now, {&control}, &spi);
    control.set_reset(now, runner_.pins().reset);
  }
  if (host_.next_event() <= now) host_.advance_to(now, {&control});
  log(runner_.findings);
  pass_streams();
}

void MhlRig::step_chip() {
  const auto advance = [this](auto&... blocks) {
    ((blocks.next_event() <= now ? blocks.advance_to(now) : void()), ...);
  };
  advance(control, tmds_, cp_, txa_, dphy_, audio_, i2s_, csi2_, i2s_receiver_);
  if (sink.next_event() > now) return;
  Adv7480Control::Ddc edid(control);
  sink.advance_to(now, {&edid, &tmds_.hdcp_port()});
}

void MhlRig::step_sources() {
  if (hdmi) {
    Adv7480Control::Ddc edid(control);
    hdmi->set_hot_plug(now, control.pins().hpd);
    hdmi->advance_to(now, {&edid});
    hdmi->runs.drain([this](const TmdsRun& run) { tmds_.put(now, run); });
    log(hdmi->findings);
  }
  control.set_rx_5v(now, control.pins().vbus_en || (hdmi && hdmi->five_volts()));
  if (!mhl) return;
  mhl->advance_to(now);
  const bool cbus = !cbus_shorted && mhl::line_level(mhl->drive(), sink.drive());
  if (cbus != (!cbus_edges.empty() && cbus_edges.back().value)) cbus_edges.push_back({now, cbus});
  mhl->set_cbus(now, cbus);
  mhl->set_rx_sense(now, control.pins().terminated);
  sink.set_cbus(now, cbus);
  sink.set_cd_sense(now, mhl->cd_sense());
  mhl->runs.drain([this](const MhlRun& run) { sink.put(now, run); });
  log(mhl->findings);
}

void MhlRig::pass_settings() {
  control.settings.drain([this](const Stamped<Adv7480Settings>& settings) {
    sink.put(settings);
    spi_.put(settings);
    if (!video_path) return;
    tmds_.put(settings);
    cp_.put(settings);
    txa_.put(settings);
    audio_.put(settings);
    i2s_.put(settings);
  });
}

void MhlRig::pass_streams() {
  sink.runs.drain([this](const TmdsRun& run) {
    tmds_.put(now, run);
    if (keep_runs) sorted_runs.push_back(run);
  });
  tmds_.lines.drain([this](hdmi::Line&& line) { cp_.put(std::move(line)); });
  tmds_.events.drain([this](const hdmi::Event& event) {
    cp_.put(event);
    audio_.put(event);
  });
  cp_.lines.drain([this](CpLine&& line) { txa_.put(std::move(line)); });
  txa_.phy_settings.drain([this](const Stamped<DphySettings>& settings) { dphy_.put(settings); });
  txa_.lines.drain([this](DphyLine&& line) { dphy_.put(std::move(line)); });
  audio_.runs.drain([this](const AudioRun& run) { i2s_.put(run); });
  dphy_.events.drain([this](const DphyEvent& event) { csi2_.put(event); });
  i2s_.runs.drain([this](const I2sRun& run) { i2s_receiver_.put(run); });
  csi2_.frames.drain([this](Frame&& frame) { frames = {std::move(frame)}; });
  i2s_receiver_.blocks.drain([this](AudioBlock&& block) { sound.push_back(std::move(block)); });
  for (auto* outbox :
       {&sink.readback, &tmds_.readback, &cp_.readback, &txa_.readback, &audio_.readback}) {
    outbox->drain([this](const Stamped<Readback>& bits) { control.put(bits); });
  }
  for (auto* outbox :
       {&control.findings, &sink.findings, &spi_.findings, &tmds_.findings, &audio_.findings})
    log(*outbox);
}

void MhlRig::log(Outbox<Finding>& outbox) {
  outbox.drain([this](const Finding& finding) { findings.add(finding); });
}

void MhlRig::run_script() {
  while (runner_.finished_at() == never) run(microseconds(100));
}

Frame MhlRig::next_frame() {
  const Time start = now;
  while (now < start + milliseconds(200)) {
    run(milliseconds(1));
    if (!frames.empty() && frames.back().start >= start) return frames.back();
  }
  return {};
}

I2cResult MhlRig::transfer(const I2cTransfer& messages) {
  host_.begin(now, messages);
  while (host_.busy()) run(host_.next_event() - now);
  return host_.result();
}

void MhlRig::write(std::uint8_t address, I2cBytes bytes) {
  bytes.insert(bytes.begin(), address);
  transfer({I2cMessage::write(cbus_device, std::move(bytes))});
}

I2cBytes MhlRig::read(std::uint8_t address, std::size_t count) {
  return transfer({I2cMessage::write(cbus_device, {address}), I2cMessage::read(cbus_device, count)})
      .read;
}

int MhlRig::command(std::uint8_t opcode, std::uint8_t offset, std::uint8_t value) {
  write(0x18, {opcode, offset, value, 0x01});
  run(milliseconds(1));
  return read(0x1C, 1).at(0) & 0x07;
}

void MhlRig::cure(const Finding& finding) {
  std::string lines = finding.remedy.substr(finding.remedy.find("w2@"));
  std::replace(lines.begin(), lines.end(), ';', '\n');
  const std::vector<Script> scripts = parse_scripts(lines, "remedy");
  for (const ScriptCommand& line : scripts.at(0).commands) {
    transfer(std::get<ScriptTransfer>(line.action).messages);
  }
}

int MhlRig::peek(const Field& field) const {
  const BitRange& bits = *field.begin();
  return (control.peek(static_cast<adv7480::Map>(field.map()), bits.address) & bits.mask()) >>
         bits.lsb;
}

std::vector<std::string> MhlRig::diagnosis() {
  std::vector<std::string> ids;
  for (const Finding& reason : control.diagnose(now)) ids.push_back(reason.id);
  return ids;
}

std::vector<std::string> MhlRig::warnings() const {
  std::vector<std::string> ids;
  for (const Finding& finding : findings.all()) {
    if (finding.severity != Severity::note) ids.push_back(finding.id);
  }
  return ids;
}

}  // namespace advsim::test
