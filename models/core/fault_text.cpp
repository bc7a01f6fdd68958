#include "advsim/models/core/fault_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/core/suggestion.hpp"
#include "advsim/models/core/time.hpp"

namespace advsim {

namespace {

struct FaultKindInfo {
  FaultKind kind;
  std::string_view name;
  FaultSite site;
  std::string_view effect;
  std::string_view unit{};  ///< Of the amount; empty if it takes none.
  int least = 0;
  int most = 0;
  int usual = 0;
};

// clang-format off
constexpr std::array<FaultKindInfo, 14> fault_kinds{{
    {FaultKind::ecc_single, "ecc-single", FaultSite::csi2, "one wrong bit in a CSI-2 packet header"},
    {FaultKind::ecc_double, "ecc-double", FaultSite::csi2, "two wrong bits in a CSI-2 packet header"},
    {FaultKind::crc, "crc", FaultSite::csi2, "a CSI-2 payload that no longer matches its checksum", "wrong bits in a row", 1, 16, 1},
    {FaultKind::sync_byte, "sync-byte", FaultSite::csi2, "a wrong sync byte on data lane 0", "wrong bits", 1, 4, 2},
    {FaultKind::short_line, "short-line", FaultSite::video_port, "a line of video that lacks its last pixels", "pixels", 1, 4096, 4},
    {FaultKind::long_line, "long-line", FaultSite::video_port, "a line of video that repeats its last pixels", "pixels", 1, 4096, 4},
    {FaultKind::missing_frame_end, "missing-frame-end", FaultSite::csi2, "no CSI-2 Frame End packet"},
    {FaultKind::lane_skew, "lane-skew", FaultSite::csi2, "one data lane is late; needs pins level, or word for whole bytes", "eighths of a unit interval", 1, 4 * lane_skew_per_byte, 4},
    {FaultKind::dphy_timing, "dphy-timing", FaultSite::csi2, "t10 too long, or t11 or t12 too short; needs pins level", "which of them", 10, 12, 11},
    {FaultKind::timing_code, "timing-code", FaultSite::pixel_port, "a corrupt BT.656 EAV or SAV", "wrong bits", 1, 2, 2},
    {FaultKind::i2c_nack, "i2c-nack", FaultSite::i2c, "the chip does not acknowledge", "the byte of the message, from the address", 0, 255, 0},
    {FaultKind::sda_stuck, "sda-stuck", FaultSite::i2c, "the chip holds SDATA low from a START", "clock pulses until it lets go", 8, 1'000'000, 8},
    {FaultKind::tmds_bits, "tmds-bits", FaultSite::tmds, "bit errors from the HDMI or MHL source, by default for 100 us", "clocks in 1000 with a wrong bit", 1, 1000, 10},
    {FaultKind::unplug, "unplug", FaultSite::cable, "the cables are pulled, by default for good"},
}};
// clang-format on

const FaultKindInfo& info_of(FaultKind kind) {
  for (const FaultKindInfo& info : fault_kinds) {
    if (info.kind == kind) return info;
  }
  throw InputError(fmt::format("there is no fault of kind {}", static_cast<int>(kind)));
}

FaultKind read_fault_kind(const std::string& what, std::string_view name) {
  std::vector<std::string_view> names;
  for (const FaultKindInfo& info : fault_kinds) {
    if (info.name == name) return info.kind;
    names.push_back(info.name);
  }
  throw InputError(what, fmt::format("'{}' is not one of {}{}", name, fmt::join(names, ", "),
                                     did_you_mean(name, names)));
}

template <class Number>
Number read_fault_number(const std::string& what, const std::string& text) {
  Number number = 0;
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, number);
  if (error == std::errc() && end == last) return number;
  throw InputError(what, fmt::format("'{}' is not a whole number in range", text));
}

void read_fault_setting(const std::string& what, const std::string& setting, Fault& fault) {
  const std::size_t equals = setting.find('=');
  const std::string key = equals == std::string::npos ? "" : setting.substr(0, equals);
  const std::string value = setting.substr(equals + 1);
  if (key == "for") {
    fault.duration = read_time_text(what, value);
  } else if (key == "amount") {
    fault.amount = read_fault_number<int>(what, value);
  } else if (key == "seed") {
    fault.seed = read_fault_number<std::uint64_t>(what, value);
  } else {
    throw InputError(what, fmt::format("'{}' is not for=TIME, amount=N or seed=N", setting));
  }
}

std::string exact_time_text(Time time) {
  for (const auto& [unit, name] : {std::pair{seconds(1), "s"}, std::pair{milliseconds(1), "ms"},
                                   std::pair{microseconds(1), "us"}}) {
    if (time % unit == 0) return fmt::format("{}{}", time / unit, name);
  }
  return fmt::format("{}ns", static_cast<double>(time) / 1000);
}

}  // namespace

Fault parse_fault(const std::string& text, std::uint64_t seed) {
  const std::string what = fmt::format("fault '{}'", text);
  const std::size_t at = text.find('@');
  std::size_t comma = text.find(',');
  if (at == std::string::npos || comma < at) {
    throw InputError(what, "write KIND@TIME, such as crc@120ms or crc@120ms,for=1ms");
  }
  Fault fault;
  fault.kind = read_fault_kind(what, text.substr(0, at));
  fault.time = read_time_text(what, text.substr(at + 1, comma - at - 1));
  fault.seed = seed;
  while (comma != std::string::npos) {
    const std::size_t from = comma + 1;
    comma = text.find(',', from);
    read_fault_setting(what, text.substr(from, comma - from), fault);
  }
  check_fault(fault);
  return fault;
}

std::string_view to_string(FaultKind kind) { return info_of(kind).name; }

std::string to_string(const Fault& fault) {
  std::string text = fmt::format("{}@{}", to_string(fault.kind), exact_time_text(fault.time));
  if (fault.duration != 0) text += ",for=" + exact_time_text(fault.duration);
  if (fault.amount != 0) text += fmt::format(",amount={}", fault.amount);
  if (fault.seed != Fault{}.seed) text += fmt::format(",seed={}", fault.seed);
  return text;
}

std::string fault_help() {
  std::string text =
      "  KIND@TIME[,for=TIME][,amount=N][,seed=N] strikes once from TIME after power-on,\n"
      "  and at every chance for that long: crc@120ms, lane-skew@1s,for=2ms,amount=3\n";
  for (const FaultKindInfo& info : fault_kinds) {
    text += fmt::format("  {:<18} {}\n", info.name, info.effect);
    if (info.unit.empty()) continue;
    text += fmt::format("  {:<18} amount: {}, {} to {} (default {})\n", "", info.unit, info.least,
                        info.most, info.usual);
  }
  return text;
}

void refuse_fault(const Fault& fault, const std::string& reason) {
  throw InputError(fmt::format("fault '{}'", to_string(fault)), reason);
}

void check_fault(const Fault& fault) {
  const FaultKindInfo& info = info_of(fault.kind);
  constexpr Time longest = never / 4;
  if (std::min(fault.time, fault.duration) < 0 || std::max(fault.time, fault.duration) > longest) {
    refuse_fault(fault, "its time and duration must be from 0 to 26 days");
  }
  if (fault.amount == 0 || (fault.amount >= info.least && fault.amount <= info.most)) return;
  refuse_fault(fault, info.unit.empty() ? "it takes no amount"
                                        : fmt::format("its amount ({}) is from {} to {}", info.unit,
                                                      info.least, info.most));
}

int amount_of(const Fault& fault) {
  return fault.amount != 0 ? fault.amount : info_of(fault.kind).usual;
}

FaultSite site_of(FaultKind kind) { return info_of(kind).site; }

Level coarsest_level(const Fault& fault) {
  if (fault.kind == FaultKind::dphy_timing) return Level::pins;
  if (fault.kind != FaultKind::lane_skew) return Level::tlm;
  return amount_of(fault) % lane_skew_per_byte == 0 ? Level::word : Level::pins;
}

}  // namespace advsim
