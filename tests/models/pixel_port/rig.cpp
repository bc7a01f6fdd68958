#include "tests/models/pixel_port/rig.hpp"

#include "models/adv7480_control/control.hpp"
#include "stimuli/script/load.hpp"
#include "stimuli/script/parser.hpp"
#include "stimuli/script/pixel_builtins.hpp"

namespace advsim::test {

namespace {

int noise_byte(int index, int row) { return 1 + noise(index, row)[0] % 254; }

}  // namespace

ScriptPlan pixel_plan(const std::string& builtin) {
  ScriptPlan plan = plan_adv7480_scripts({"hdmi-yuv422"});
  plan.scripts = parse_scripts(pixel_builtin_script_text(builtin, false, {}).value(), builtin);
  return plan;
}

Adv7480Settings after_script(const std::string& builtin, const Writes& writes) {
  Adv7480Control control;
  ScriptRunner runner(pixel_plan(builtin));
  for (Time now = 0; now != never; now = runner.next_event()) {
    control.advance_to(now);
    runner.advance_to(now, {&control});
    control.set_reset(now, runner.pins().reset);
  }
  control.advance_to(runner.finished_at() + microseconds(1));
  for (Outbox<Finding>* box : {&runner.findings, &control.findings}) {
    box->drain([](const Finding& finding) {
      if (finding.severity != Severity::note) throw std::runtime_error(to_string(finding));
    });
  }
  Adv7480Settings settings = control.settings.take_all().back().value;
  for (const Write& write : writes) settings.registers.set(write.field, write.value);
  return settings;
}

hdmi::Mode small_mode(bool interlaced, std::int64_t pixel_clock) {
  hdmi::Mode mode = tiny_mode(interlaced);
  mode.pixel_clock = Clock(pixel_clock);
  return mode;
}

Bytes noise_uyvy(const hdmi::Mode& mode) {
  Bytes bytes;
  for (int row = 0; row < mode.height(); ++row) {
    for (int i = 0; i < 2 * mode.width(); ++i) bytes.push_back(noise_byte(i, row));
  }
  return bytes;
}

PixelSource noise_source(const PixelSourceOptions& options) {
  const auto colour = [](int x, int row) {
    const auto value = [row](int index) { return static_cast<float>(noise_byte(index, row)); };
    return YCbCr{value(2 * x + 1), value(2 * x), value(2 * x + 2)};
  };
  return {Picture::drawn({options.mode.width(), options.mode.height()}, colour), options};
}

Video noise_video(const hdmi::Mode& mode, double frames) {
  Video video;
  video.mode = mode;
  video.frames = frames;
  video.pixels.encoding = hdmi::Encoding::ycbcr422;
  video.paint = [](int x, int row) {
    return Pixel{noise_byte(2 * x, row), noise_byte(2 * x + 1, row), 0};
  };
  return video;
}

PixelRig::PixelRig(const Adv7480Settings& settings, Level port_level, Corner corner)
    : level(port_level), output(corner) {
  output.port().watch(level);
  phy.watch(Level::tlm);
  put({0, settings});
}

void PixelRig::put(const Stamped<Adv7480Settings>& settings) {
  cp.put(settings);
  input.put(settings);
  output.put(settings);
  txa.put(settings);
}

void PixelRig::plug(PixelSource pixel_source) {
  source.emplace(std::move(pixel_source)).port().watch(level);
}

void PixelRig::play(const Video& video) {
  for (hdmi::Line& line : video.lines()) {
    const Time due = line.end + hdmi::receiver_latency;
    hdmi_lines.push(due, std::move(line));
  }
}

void PixelRig::take(Bt656Port& from) {
  from.lines.drain([&](const Bt656Line& line) { input.put(line); });
  from.words.drain([&](const Stamped<Bt656Bus>& edge) { input.put(edge, Level::word); });
  from.pins.drain([&](const Stamped<Bt656Bus>& edge) { input.put(edge, Level::pins); });
}

Time PixelRig::next_event() const {
  return std::min({source ? source->next_event() : never, hdmi_lines.next_due(),
                   port_lines.next_due(), cp.next_event(), input.next_event(), output.next_event(),
                   txa.next_event(), phy.next_event(), csi_receiver.next_event(),
                   port_receiver.next_event()});
}

void PixelRig::step(Time now) {
  const auto log = [&](const Finding& finding) { findings.add(finding); };
  const auto into = [](auto& block) {
    return [&block](auto&& item) { block.put(std::forward<decltype(item)>(item)); };
  };
  if (source) {
    source->advance_to(now);
    take(source->port());
    source->findings.drain(log);
  }
  while (hdmi_lines.next_due() <= now) cp.put(hdmi_lines.pop().value);
  while (port_lines.next_due() <= now) input.put(port_lines.pop().value);
  cp.advance_to(now);
  input.advance_to(now);
  output.advance_to(now);
  txa.advance_to(now);
  phy.advance_to(now);

  cp.lines.drain(into(txa));
  cp.pixel_lines.drain(into(output));
  input.lines.drain(into(txa));
  txa.phy_settings.drain(into(phy));
  txa.lines.drain(into(phy));
  for (auto* box : {&cp.findings, &input.findings, &output.findings, &txa.findings})
    box->drain(log);

  phy.events.drain(into(csi_receiver));
  output.port().words.drain(into(port_receiver));
  output.port().pins.drain([&](const Stamped<Bt656Bus>& edge) {
    port_receiver.put(edge);
    sent_pins.push_back(edge);
  });
  output.port().lines.drain([&](Bt656Line&& line) {
    port_receiver.put(line);
    if (!line.bytes.empty()) sent_lines.push_back(std::move(line));
  });
  csi.take(csi_receiver, now);
  port.take(port_receiver, now);
}

PixelRig& PixelRig::run_until(Time end) {
  for (Time now = next_event(); now <= end; now = next_event()) step(now);
  return *this;
}

std::string PixelRig::complaints() const {
  FindingLog all = findings;
  for (const Capture* capture : {&csi, &port}) {
    for (const Finding& finding : capture->findings) all.add(finding);
  }
  std::string text;
  for (const Finding& finding : all.all()) {
    if (finding.severity == Severity::note) continue;
    text += (text.empty() ? "" : " ") + finding.id;
    if (!finding.subject.empty()) text += "/" + finding.subject;
  }
  return text;
}

std::string id_list(const std::vector<Finding>& findings) {
  std::string text;
  for (const Finding& finding : findings) text += (text.empty() ? "" : " ") + finding.id;
  return text;
}

std::string code_table(const std::vector<Bt656Line>& lines, int width, int count, int first) {
  const auto codes = [&](int index) {
    const Bytes& bytes = lines.at(index).bytes;
    const std::size_t sav = bytes.size() - 2 * width - 4;
    Bytes blanking{0xFF, 0x00, 0x00, bytes[3]};
    while (blanking.size() < sav) blanking.insert(blanking.end(), {0x80, 0x10});
    blanking.insert(blanking.end(), {0xFF, 0x00, 0x00});
    if (!std::equal(blanking.begin(), blanking.end(), bytes.begin())) return std::string("bad");
    return fmt::format("{:02X}/{:02X}", bytes[sav + 3], bytes[3]);
  };
  std::string text = fmt::format("{} bytes", lines.at(0).bytes.size());
  for (int start = 0, i = 1; i <= count; ++i) {
    if (i < count && codes(i) == codes(start)) continue;
    text += fmt::format(" {}-{}:{}", start + first, i - 1 + first, codes(start));
    start = i;
  }
  return text;
}

}  // namespace advsim::test
