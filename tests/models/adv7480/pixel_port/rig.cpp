#include "tests/models/adv7480/pixel_port/rig.hpp"

#include <stdexcept>

#include "advsim/models/adv7480/registers/addresses.hpp"
#include "advsim/stimuli/host/script/load.hpp"
#include "advsim/stimuli/host/script/parser.hpp"
#include "advsim/stimuli/host/script/pixel_builtins.hpp"

namespace advsim::test {

namespace {

int noise_byte(int index, int row) { return 1 + noise(index, row)[0] % 254; }

Picture noise_picture(const hdmi::Mode& mode) {
  return Picture::drawn({mode.width(), mode.height()}, [](int x, int row) {
    const auto value = [row](int index) { return static_cast<float>(noise_byte(index, row)); };
    return YCbCr{value(2 * x + 1), value(2 * x), value(2 * x + 2)};
  });
}

Adv7480Setup pixel_setup(const std::string& builtin, const Writes& writes, Corner corner) {
  Adv7480Setup setup;
  setup.chip.corner = corner;
  setup.scripts = pixel_plan(builtin);
  const adv7480::Registers registers = after_script(builtin, writes).registers;
  for (const Write& write : writes) {
    const auto map = static_cast<adv7480::Map>(write.field.map());
    const std::uint8_t device =
        map == adv7480::Map::io ? adv7480::io_device(false) : adv7480::sub_map(map).usual_device;
    for (const BitRange& bits : write.field) {
      ScriptTransfer transfer;
      transfer.messages = {
          I2cMessage::write(device, {bits.address, registers.at(map, bits.address)})};
      setup.scripts.scripts.back().commands.push_back({0, transfer});
    }
  }
  return setup;
}

void capture_from_origin(VideoReceiver& receiver, Time time, Capture& capture) {
  receiver.advance_to(time);
  for (Frame& frame : receiver.frames.take_all()) {
    frame.start -= PixelRig::origin;
    frame.time -= PixelRig::origin;
    capture.add(time - PixelRig::origin, frame);
  }
  capture.take(receiver, time);
}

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
  return {noise_picture(options.mode), options};
}

HdmiSource hdmi_source(Picture picture, const hdmi::Mode& mode, HdmiFormat format) {
  HdmiSourceOptions options;
  options.mode = mode;
  options.format = format;
  options.matrix = HdmiMatrix::bt601;  // The picture's own, so that its values are sent unchanged.
  options.audio.tone_channels = 0;
  options.wait_for_hot_plug = false;
  return {std::move(picture), options};
}

HdmiSource noise_hdmi(const hdmi::Mode& mode) {
  return hdmi_source(noise_picture(mode), mode, HdmiFormat::ycbcr422);
}

PixelRig::PixelRig(const std::string& builtin, const Writes& writes, Corner corner)
    : PixelRig(pixel_setup(builtin, writes, corner)) {}

PixelRig::PixelRig(Adv7480Setup setup) : devices_(setup), host_(std::move(setup.scripts)) {
  chip().dphy().watch(Level::tlm);
}

void PixelRig::attach(Adv7480Setup sources) {
  run_until(0);
  if (host_.finished_at() == never) throw std::runtime_error("the set-up takes too long");
  devices_.attach(origin, sources);
}

void PixelRig::plug(PixelSource source) {
  Adv7480Setup setup;
  setup.pixels = std::move(source);
  attach(std::move(setup));
}

void PixelRig::send(Bt656Line line) {
  line.clock.start += origin;
  const Time end = line.clock.end += origin;
  port_lines_.push(end, std::move(line));
}

void PixelRig::play(HdmiSource source, int frames, Level level) {
  const hdmi::Mode mode = source.mode();
  const auto start_of = [&](std::int64_t line) {
    return mode.tmds_clock().edge(line * mode.clocks_per_line());
  };
  Adv7480Setup setup;
  setup.hdmi = std::move(source);
  attach(std::move(setup));

  // A source's frame begins with its front porch.
  std::int64_t first = mode.vertical.front_porch;
  while (!run_until(start_of(first)).locked()) {
    if (start_of(first) > seconds(1)) throw std::runtime_error("the chip does not lock");
    first += mode.lines_per_frame();
  }
  for (int i = 0; i <= frames * mode.lines_per_frame(); ++i) {
    played_lines.push_back(start_of(first + i));
  }
  devices_.hdmi->unplug(played_lines.back() + start_of(1) / 2);
  run_until(played_lines.front() + Cp::latency - cp_lead - 1);
  chip().pixel_port().watch(level);
  run_until(played_lines.back() + milliseconds(1));
}

PixelRig& PixelRig::run_until(Time end) {
  while (true) {
    const Time next = std::min({devices_.next_event(), host_.next_event(), port_lines_.next_due(),
                                csi_receiver_.next_event(), port_receiver_.next_event()});
    if (next > origin + end) return *this;
    step(next);
  }
}

void PixelRig::step(Time time) {
  devices_.advance_to(time);
  while (port_lines_.next_due() <= time) chip().put(time, port_lines_.pop().value);
  if (host_.next_event() <= time) {
    host_.advance_to(time, {&chip().at(time)});
    chip().at(time).set_reset(time, host_.pins().reset);
  }
  for (Outbox<Finding>* box : {&devices_.findings, &host_.findings}) {
    box->drain([&](const Finding& finding) {
      if (time >= origin || finding.severity != Severity::note) findings.add(finding);
    });
  }

  chip().dphy().events.drain([&](const DphyEvent& event) { csi_receiver_.put(event); });
  Bt656Port& out = chip().pixel_port();
  out.words.drain([&](const Stamped<Bt656Bus>& edge) { port_receiver_.put(edge); });
  out.pins.drain([&](const Stamped<Bt656Bus>& edge) {
    port_receiver_.put(edge);
    sent_pins.push_back({edge.time - origin, edge.value});
  });
  out.lines.drain([&](Bt656Line&& line) {
    port_receiver_.put(line);
    if (!line.bytes.empty()) sent_lines.push_back(std::move(line));
  });
  capture_from_origin(csi_receiver_, time, csi);
  capture_from_origin(port_receiver_, time, port);
}

std::string PixelRig::complaints() const {
  std::vector<Finding> received = csi.findings;
  received.insert(received.end(), port.findings.begin(), port.findings.end());
  return complaints_in(findings, received);
}

std::string complaints_in(FindingLog log, const std::vector<Finding>& more) {
  for (const Finding& finding : more) log.add(finding);
  std::string text;
  for (const Finding& finding : log.all()) {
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
