#include "testbenches/coverage/collector.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "models/adv7480_control/control.hpp"
#include "models/control/control.hpp"
#include "testbenches/coverage/fields.hpp"

namespace advsim {

namespace {

/// The counts of a field's busiest register, and its bits from all of them.
Coverage::FieldUse use_of(const FieldInfo& field, const RegisterUsage& usage) {
  Coverage::FieldUse sum;
  const auto count = [&sum](const RegisterUsage::Use& use) {
    sum.reads = std::max(sum.reads, use.reads);
    sum.writes = std::max(sum.writes, use.writes);
  };
  for (const BitRange& range : field.bits) {
    const RegisterUsage::Use use = usage.at(field.bits.map(), range.address);
    count(use);
    sum.ones = sum.ones << range.width() | (use.ones & range.mask()) >> range.lsb;
    sum.zeros = sum.zeros << range.width() | (use.zeros & range.mask()) >> range.lsb;
  }
  for (int i = 1; i < field.array_bytes; ++i) {
    const RegisterUsage::Use use = usage.at(field.bits.map(), field.bits.address() + i);
    count(use);
    sum.ones |= use.ones;
    sum.zeros |= use.zeros;
  }
  // Those went to another field in the same register.
  if (field.access == Access::ro) return {sum.reads, 0, 0, 0};
  if (field.access == Access::wo) sum.reads = 0;
  return sum;
}

}  // namespace

void CoverageCollector::sample(Time now, ControlBlock chip) {
  if (now < next_sample_) return;
  next_sample_ = now + period;
  std::visit([&](const auto* control) { sample(now, *control); }, chip);
}

void CoverageCollector::sample(Time now, const Adv728xControl& chip) {
  using namespace adv728x;
  constexpr std::array standards{"ntsc", "ntsc-4.43", "pal-m",  "pal-60",
                                 "pal",  "secam",     "pal-nc", "secam-525"};
  const auto value = [&](const Field& field) { return peek_field(&chip, now, field); };
  if (value(user::PWRDWN) != 0) return;
  add_mode("picture", chip.free_running() ? "free-run" : "input");
  if (!chip.locked()) return;
  add_mode("standard", standards.at(value(user::AD_RESULT)));
  add_mode("input", fmt::format("INSEL={}", value(user::INSEL)));
  if (part_info(chip.part()).has_i2p)
    add_mode("scan", value(vpp::I2C_DEINT_ENABLE) != 0 ? "progressive" : "interlaced");
}

void CoverageCollector::sample(Time now, const Adv7480Control& chip) {
  using namespace adv7480;
  const auto value = [&](const Field& field) { return peek_field(&chip, now, field); };
  const bool sends_csi2 = value(io::CSI4_EN) != 0 && value(txa::CSITX_PWRDN) == 0;
  if (sends_csi2) {
    add_mode("lanes", std::to_string(value(txa::NUM_LANES)));
    const bool pixel_port = value(io::CSI4_IN_SEL) == 1;
    add_mode("picture", pixel_port ? "pixel port" : (chip.free_running() ? "free-run" : "input"));
  }
  if (!chip.locked()) return;
  const bool interlaced = value(hdmi_map::INTERLACED) != 0;
  const int height =
      value(hdmi_map::FIELD0_HEIGHT) + (interlaced ? value(hdmi_map::FIELD1_HEIGHT) : 0);
  add_mode("raster",
           fmt::format("{}x{}{}", value(hdmi_map::LINE_WIDTH), height, interlaced ? 'i' : 'p'));
  add_mode("link",
           value(cbus::MHL_MODE) != 0 ? "mhl" : (value(hdmi_map::HDMI_MODE) != 0 ? "hdmi" : "dvi"));
  add_mode("hdcp", value(hdmi_map::HDMI_CONTENT_ENCRYPTED) != 0 ? "encrypted" : "clear");
  add_mode("colour", fmt::format("HDMI_COLORSPACE={} to {}", value(hdmi_map::HDMI_COLORSPACE),
                                 value(io::CP_RGB_OUT) != 0 ? "RGB" : "YCbCr"));
  if (sends_csi2) add_mode("port", "csi2");
  if (value(io::PIX_OUT_EN) != 0) add_mode("port", "pixel");
  if (value(hdmi_map::AUDIO_SAMPLE_PCKT_DET) != 0)
    add_mode("audio", value(hdmi_map::I2S_TDM_MODE_ENABLE) != 0
                          ? "tdm"
                          : fmt::format("I2SOUTMODE={}", value(hdmi_map::I2SOUTMODE)));
}

Coverage CoverageCollector::result(ControlBlock chip, const FindingLog& findings,
                                   const MarginLog& margins) const {
  Coverage coverage;
  coverage.runs = 1;
  const std::string name(part_name(chip));
  Coverage::Chip& ours = coverage.chips[name];
  const RegisterUsage& usage =
      *std::visit([](const auto* control) { return &control->usage(); }, chip);
  for (const auto& [path, field] : fields_of(name)) {
    const Coverage::FieldUse use = use_of(*field, usage);
    if (use.reads + use.writes != 0) ours.fields[path] = use;
  }
  for (const auto& [kind, value] : modes_) ours.modes[kind][value] = 1;
  for (const Finding& finding : findings.all()) coverage.rules[finding.id].raised += finding.count;
  for (const Margin& margin : margins.all()) coverage.rules[margin.id].measured += margin.count;
  return coverage;
}

}  // namespace advsim
