#include "tests/models/adv7480/mhl/rig.hpp"

#include <algorithm>
#include <utility>

#include "advsim/stimuli/host/script/mhl_builtins.hpp"
#include "advsim/stimuli/host/script/parser.hpp"

namespace advsim::test {

namespace {

constexpr std::uint8_t cbus_device = 0x78;

Adv7480Setup setup_of(ScriptPlan plan, std::optional<MhlSource> mhl,
                      std::optional<HdmiSource> hdmi) {
  Adv7480Setup setup;
  setup.scripts = std::move(plan);
  setup.mhl = std::move(mhl);
  setup.hdmi = std::move(hdmi);
  return setup;
}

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

MhlSource bars_source(const std::string& mode, const MhlSourceOptions& options) {
  return MhlSource(HdmiSource("pattern:bars", in_mode(mode)), options);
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

MhlRig::MhlRig(ScriptPlan plan, std::optional<MhlSource> mhl, std::optional<HdmiSource> hdmi)
    : board(setup_of(std::move(plan), std::move(mhl), std::move(hdmi))) {}

MhlRig MhlRig::linked(const std::string& mode) {
  // CSI4_EN stays clear, which spares the cost of free-run pictures.
  std::string script = builtin_text("mhl-rgb888");
  script.replace(script.find("E0 10 80"), 8, "E0 10 00");
  MhlRig rig(plan_of(script), bars_source(mode));
  rig.run_script();
  return rig;
}

void MhlRig::run(Time span) {
  const Time end = now() + span;
  step(now());
  for (Time next = board.next_event(); next <= end; next = board.next_event()) step(next);
  board.run_until(end);
}

void MhlRig::step(Time time) {
  if (keep_runs && mhl().hdmi().sending() && mhl().next_event() <= time) {
    // The board hands the runs straight to the chip, so they are taken from a copy of the source.
    MhlSource copy = mhl();
    copy.advance_to(time);
    copy.runs.drain([&](MhlRun&& run) { sent_runs.push_back({time, std::move(run)}); });
  }
  board.run_until(time);
  if (board.devices().mhl) probe_cbus();
  board.frames.drain([this](Frame&& frame) { last_frame_ = std::move(frame); });
}

// Only the last level of an instant counts, so a short overrides what the board has set.
void MhlRig::probe_cbus() {
  MhlSink& sink = board.chip().mhl_at(now());
  const bool cbus = !cbus_shorted && mhl::line_level(mhl().drive(), sink.drive());
  if (cbus != (!cbus_edges.empty() && cbus_edges.back().value)) cbus_edges.push_back({now(), cbus});
  mhl().set_cbus(now(), cbus);
  sink.set_cbus(now(), cbus);
}

void MhlRig::run_script() {
  while (board.scripts_busy()) run(microseconds(100));
}

Frame MhlRig::next_frame() {
  const Time start = now();
  while (now() < start + milliseconds(200)) {
    run(milliseconds(1));
    if (last_frame_.start >= start) return last_frame_;
  }
  return {};
}

I2cResult MhlRig::transfer(const I2cTransfer& messages) {
  step(now());
  board.begin_transfer(messages);
  while (board.transfer_busy()) step(board.next_event());
  return board.transfer_result();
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

int MhlRig::peek(const Field& field) {
  const BitRange& bits = *field.begin();
  return (control().peek(static_cast<adv7480::Map>(field.map()), bits.address) & bits.mask()) >>
         bits.lsb;
}

std::vector<std::string> MhlRig::diagnosis() {
  std::vector<std::string> ids;
  for (const Finding& reason : board.diagnose()) ids.push_back(reason.id);
  return ids;
}

std::vector<std::string> MhlRig::warnings() const {
  std::vector<std::string> ids;
  for (const Finding& finding : board.findings.all()) {
    if (finding.severity != Severity::note) ids.push_back(finding.id);
  }
  return ids;
}

}  // namespace advsim::test
