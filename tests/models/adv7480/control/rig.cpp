#include "tests/models/adv7480/control/rig.hpp"

#include <algorithm>
#include <stdexcept>

#include "advsim/stimuli/host/script/adv7480_builtins.hpp"
#include "advsim/stimuli/host/script/parser.hpp"

namespace advsim::test {

using namespace adv7480;

Ids ids(const std::vector<Finding>& findings) {
  Ids all(findings.size());
  std::transform(findings.begin(), findings.end(), all.begin(), [](auto& one) { return one.id; });
  return all;
}

I2cBytes made_up_edid(int blocks) {
  I2cBytes bytes;
  for (int block = 0; block < blocks; ++block) {
    int sum = 0;
    for (int i = 0; i < 127; ++i) sum += bytes.emplace_back(i * (2 * block + 3) + block + 1);
    bytes.push_back(-sum);
  }
  return bytes;
}

Rig Rig::running(int edid_blocks) {
  Rig rig;
  rig.plug(true);
  if (!rig.run(
          *adv7480_builtin_script_text("hdmi-rgb888", false, {4, made_up_edid(edid_blocks)}))) {
    throw std::runtime_error("NACK in a built-in script");
  }
  return rig;
}

I2cResult Rig::transfer(I2cTarget& target, const I2cTransfer& messages) {
  I2cMaster master;
  master.begin(now, messages);
  while (master.busy()) master.advance_to(now = master.next_event(), {&target});
  wait(0);
  return master.result();
}

bool Rig::write(std::uint8_t device, const I2cBytes& bytes) {
  return transfer(chip, {I2cMessage::write(device, bytes)}).ack();
}

I2cBytes Rig::read(std::uint8_t device, std::uint8_t address, std::size_t count) {
  return transfer(chip, {I2cMessage::write(device, {address}), I2cMessage::read(device, count)})
      .read;
}

I2cBytes Rig::ddc(const I2cTransfer& messages) {
  Adv7480Control::Ddc port(chip);
  return transfer(port, messages).read;
}

I2cBytes Rig::read_edid(std::uint8_t offset, std::size_t count) {
  return ddc({I2cMessage::write(0x50, {offset}), I2cMessage::read(0x50, count)});
}

bool Rig::run(const std::string& script) {
  bool acknowledged = true;
  const std::vector<Script> scripts = parse_scripts(script, "test");
  for (const ScriptCommand& command : scripts.at(0).commands) {
    if (const auto* delay = std::get_if<ScriptDelay>(&command.action)) {
      wait(delay->duration);
    } else {
      acknowledged &= transfer(chip, std::get<ScriptTransfer>(command.action).messages).ack();
    }
  }
  return acknowledged;
}

bool Rig::cure(const Finding& finding) {
  std::string writes = finding.remedy.substr(finding.remedy.find("w2@"));
  std::replace(writes.begin(), writes.end(), ';', '\n');
  return run(writes);
}

std::uint8_t Rig::device_of(const Field& field) const {
  const auto map = static_cast<Map>(field.map());
  return map == Map::io ? 0x70 : chip.registers()[sub_map(map).address];
}

int Rig::get(const Field& field) {
  const BitRange& bits = *field.begin();
  return (read(device_of(field), bits.address).at(0) & bits.mask()) >> bits.lsb;
}

void Rig::set(const Field& field, int value) {
  const BitRange& bits = *field.begin();
  const int held = read(device_of(field), bits.address).at(0);
  const std::uint8_t byte = (held & ~bits.mask()) | value << bits.lsb;
  if (!write(device_of(field), {bits.address, byte})) throw std::runtime_error("NACK");
}

void Rig::report(std::initializer_list<host_port::FieldValue> bits) {
  Readback readback;
  for (const host_port::FieldValue& bit : bits) readback.set(bit.field, bit.value);
  chip.put({now += microseconds(1), readback});
  now = host_port::next_crystal_edge(now);
  wait(0);
}

void Rig::lock() {
  report({{io::TMDS_CLK_A_RAW, 1},
          {io::TMDSPLL_LCK_A_RAW, 1},
          {io::DE_REGEN_LCK_RAW, 1},
          {io::V_LOCKED_RAW, 1},
          {io::CP_LOCK_RAW, 1},
          {hdmi_map::HDMI_MODE, 1},
          {hdmi_map::AUDIO_SAMPLE_PCKT_DET, 1}});
}

void Rig::plug(bool five_volts) {
  chip.set_rx_5v(now, five_volts);
  now = host_port::next_crystal_edge(now);
  wait(0);
}

const Adv7480Settings& Rig::settings() {
  chip.settings.drain([this](const auto& sent) { settings_ = sent.value; });
  return settings_;
}

}  // namespace advsim::test
