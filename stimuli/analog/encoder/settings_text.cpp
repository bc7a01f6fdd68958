#include "advsim/stimuli/analog/encoder/settings_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bitset>
#include <cctype>
#include <charconv>
#include <cmath>
#include <optional>
#include <type_traits>
#include <variant>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/core/suggestion.hpp"
#include "advsim/stimuli/analog/encoder/standards.hpp"

namespace advsim {

namespace {

struct Choice {
  std::string_view name;
  std::string_view help;
};

/// In the order of TvStandard.
constexpr std::array<Choice, 9> standards{{
    {"pal", "PAL B/D/G/H/I: 625 lines, 4.43 MHz"},
    {"pal-m", "525 lines, 3.58 MHz, pedestal"},
    {"pal-n", "pal with a pedestal"},
    {"pal-nc", "PAL combination N: 625 lines, 3.58 MHz"},
    {"pal-60", "525 lines, 4.43 MHz"},
    {"ntsc", "NTSC M: 525 lines, 3.58 MHz, pedestal"},
    {"ntsc-j", "ntsc without the pedestal"},
    {"ntsc-443", "525 lines, 4.43 MHz, pedestal"},
    {"secam", "625 lines, FM chroma"},
}};

/// In the order of SignalFormat.
constexpr std::array<Choice, 6> formats{{
    {"cvbs", "composite, on one wire"},
    {"differential", "half the composite signal, and its negative"},
    {"pseudo-differential", "the composite signal, and the source's ground"},
    {"yc", "luma and chroma (S-Video)"},
    {"ypbpr", "component at EBU N10 levels"},
    {"ypbpr-betacam", "component at Betacam levels"},
}};

struct Impairment {
  std::string_view name;
  std::variant<double Impairments::*, std::optional<double> Impairments::*, int Impairments::*,
               bool Impairments::*>
      member;
  std::string_view unit;
  double least;
  double most;
  std::string_view help;
};

using I = Impairments;
constexpr std::array<Impairment, 19> impairment_table{{
    {"jitter", &I::jitter_us, "us", 0, 5, "peak shift of each line"},
    {"head-switch", &I::head_switch_us, "us", -15, 15, "time step once a field"},
    {"head-switch-lines", &I::head_switch_lines, "", 0, 50, "lines from the step to field sync"},
    {"extra-lines", &I::extra_lines, "", -150, 250, "lines added to each field"},
    {"line-rate", &I::line_rate_percent, "%", -25, 25, "offset of the line rate"},
    {"non-interlaced", &I::non_interlaced, "", 0, 1, "288p or 240p"},
    {"subcarrier", &I::subcarrier_offset_hz, "Hz", -1e5, 1e5, "offset of the subcarrier"},
    {"burst", &I::burst_percent, "%", 0, 400, "amplitude of the burst alone"},
    {"chroma", &I::chroma_percent, "%", 0, 400, "amplitude of burst and colour"},
    {"monochrome", &I::monochrome, "", 0, 1, "no burst and no colour"},
    {"sync", &I::sync_percent, "%", 0, 400, "depth of the sync pulses"},
    {"gain", &I::gain_percent, "%", 0, 400, "amplitude of the whole signal"},
    {"clip", &I::clip_mv, "mV", 0, 5000, "highest level above blanking"},
    {"dc", &I::dc_offset_mv, "mV", -20000, 20000, "DC offset"},
    {"hum", &I::hum_mv, "mV", 0, 5000, "mains hum, peak to peak"},
    {"hum-frequency", &I::hum_hz, "Hz", 1, 1e4, "of the hum"},
    {"noise", &I::noise_mv, "mV", 0, 1000, "white noise, rms"},
    {"common-mode", &I::common_mode_mv, "mV", 0, 20000, "sine on both legs, peak to peak"},
    {"common-mode-frequency", &I::common_mode_hz, "Hz", 1, 1e7, "of that sine"},
}};

constexpr std::array<Choice, 8> vbi_items{{
    {"cc=TEXT", "captions in the first field; 0x942C... gives the bytes as sent"},
    {"cc2=TEXT", "captions in the second field"},
    {"wss=BITS", "wide-screen signalling, such as 0x0008 (625 lines)"},
    {"cgms=BITS", "14 bits of CGMS; the CRC is added (525 lines)"},
    {"pseudo-sync", "Rovi's false sync pulses"},
    {"agc-pulses", "Rovi's pulses above white"},
    {"rovi", "both of those"},
    {"colour-stripe=TYPE", "inverted bursts, of type 2 or 3"},
}};

struct Unit {
  std::string_view name;
  std::string_view base;
  double factor;
};

constexpr std::array<Unit, 6> other_units{{{"v", "mV", 1e3},
                                           {"ns", "us", 1e-3},
                                           {"\u00b5s", "us", 1},
                                           {"\u03bcs", "us", 1},
                                           {"khz", "Hz", 1e3},
                                           {"mhz", "Hz", 1e6}}};

std::string_view trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t");
  return first == text.npos ? "" : text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

std::string folded(std::string_view text) {
  std::string result(trimmed(text));
  for (char& c : result) {
    c = c == '_' ? '-' : static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  }
  return result;
}

/// The index of the row whose name, up to any '=', is `name`.
template <class Table>
std::size_t look_up(const Table& table, std::string_view name, std::string_view what) {
  std::vector<std::string_view> names;
  names.reserve(table.size());
  for (const auto& row : table) names.push_back(row.name.substr(0, row.name.find('=')));
  const auto found = std::find(names.begin(), names.end(), folded(name));
  if (found != names.end()) return found - names.begin();
  throw InputError(fmt::format("unknown {} '{}'; choose from {}{}", what, trimmed(name),
                               fmt::join(names, ", "), did_you_mean(name, names)));
}

template <class Table>
std::string help_for(const Table& table) {
  std::string text;
  for (const Choice& row : table) text += fmt::format("  {:<25} {}\n", row.name, row.help);
  return text;
}

/// "name=value", or a bare name.
struct Item {
  std::string_view text;

  std::string_view name() const { return text.substr(0, text.find('=')); }
  bool has_value() const { return text.find('=') != text.npos; }
  std::string_view value() const { return has_value() ? text.substr(text.find('=') + 1) : ""; }
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(std::string(trimmed(text)), cause);
  }

  bool flag() const {
    const std::string word = has_value() ? folded(value()) : "on";
    if (word == "on" || word == "1" || word == "true" || word == "yes") return true;
    if (word == "off" || word == "0" || word == "false" || word == "no") return false;
    fail("give the name alone, or with =on or =off");
  }
};

std::vector<Item> items_of(std::string_view text) {
  std::vector<Item> items;
  while (!text.empty()) {
    const std::string_view item = text.substr(0, text.find(','));
    if (!trimmed(item).empty()) items.push_back({item});
    text.remove_prefix(std::min(text.size(), item.size() + 1));
  }
  return items;
}

std::string range_of(const Impairment& row) {
  return fmt::format("{} to {}{}{}", row.least, row.most, row.unit.empty() ? "" : " ", row.unit);
}

void check_range(const Impairment& row, double value) {
  if (value >= row.least && value <= row.most) return;
  throw InputError(fmt::format("{}={}{}", row.name, value, row.unit),
                   "out of range; give " + range_of(row));
}

double quantity(const Item& item, const Impairment& row) {
  std::string_view text = trimmed(item.value());
  if (text.substr(0, 1) == "+") text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc()) item.fail("needs a number; give " + range_of(row));
  const std::string unit = folded(text.substr(end - text.data()));
  if (unit.empty() || unit == folded(row.unit)) return value;
  for (const Unit& other : other_units) {
    if (unit == other.name && row.unit == other.base) return value * other.factor;
  }
  item.fail("wrong unit; give " + range_of(row));
}

bool is_hexadecimal(std::string_view text) { return folded(text).rfind("0x", 0) == 0; }

std::optional<std::uint16_t> whole_number(std::string_view digits, int base) {
  std::uint16_t value = 0;
  const auto [end, error] =
      std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  if (error != std::errc() || end != digits.data() + digits.size()) return std::nullopt;
  return value;
}

constexpr std::uint16_t most_14_bits = 0x3FFF;

std::uint16_t fourteen_bits(const Item& item) {
  const std::string_view text = trimmed(item.value());
  const auto bits =
      is_hexadecimal(text) ? whole_number(text.substr(2), 16) : whole_number(text, 10);
  if (!bits || *bits > most_14_bits) item.fail("needs a number from 0 to 0x3FFF");
  return *bits;
}

std::vector<std::uint8_t> captions_of(const Item& item) {
  if (item.value().empty()) item.fail("needs text, or bytes such as 0x942C");
  if (!is_hexadecimal(item.value())) return caption_bytes(item.value());
  const std::string_view digits = trimmed(item.value()).substr(2);
  std::vector<std::uint8_t> bytes;
  for (std::size_t i = 0; i == 0 || i < digits.size(); i += 4) {
    const auto pair = whole_number(digits.substr(i, 4), 16);
    if (!pair || digits.size() % 4 != 0) item.fail("needs four hexadecimal digits for each pair");
    bytes.push_back(static_cast<std::uint8_t>(*pair >> 8));
    bytes.push_back(static_cast<std::uint8_t>(*pair));
  }
  return bytes;
}

ColourStripe stripe_of(const Item& item) {
  const std::string_view type = trimmed(item.value());
  if (type != "2" && type != "3") item.fail("the type is 2 or 3");
  return type == "2" ? ColourStripe::type2 : ColourStripe::type3;
}

void require(bool condition, const std::string& message) {
  if (!condition) throw InputError(message);
}

}  // namespace

TvStandard parse_tv_standard(std::string_view name) {
  return static_cast<TvStandard>(look_up(standards, name, "standard"));
}

SignalFormat parse_signal_format(std::string_view name) {
  return static_cast<SignalFormat>(look_up(formats, name, "signal format"));
}

std::string_view to_string(TvStandard standard) {
  return standards.at(static_cast<std::size_t>(standard)).name;
}

std::string_view to_string(SignalFormat format) {
  return formats.at(static_cast<std::size_t>(format)).name;
}

void parse_impairments(std::string_view text, Impairments& impairments) {
  for (const Item& item : items_of(text)) {
    const Impairment& row = impairment_table[look_up(impairment_table, item.name(), "impairment")];
    std::visit(
        [&](auto member) {
          using Value = std::decay_t<decltype(impairments.*member)>;
          if constexpr (std::is_same_v<Value, bool>) {
            impairments.*member = item.flag();
          } else {
            const double value = quantity(item, row);
            check_range(row, value);
            if (std::is_same_v<Value, int> && value != std::floor(value)) {
              item.fail("needs a whole number");
            }
            impairments.*member = static_cast<Value>(value);
          }
        },
        row.member);
  }
}

void parse_vbi(std::string_view text, VbiContent& vbi) {
  for (const Item& item : items_of(text)) {
    look_up(vbi_items, item.name(), "VBI item");
    const std::string name = folded(item.name());
    if (name == "cc") vbi.captions = captions_of(item);
    if (name == "cc2") vbi.second_field_captions = captions_of(item);
    if (name == "wss") vbi.wss = fourteen_bits(item);
    if (name == "cgms") vbi.cgms = fourteen_bits(item);
    if (name == "pseudo-sync" || name == "rovi") vbi.pseudo_sync = item.flag();
    if (name == "agc-pulses" || name == "rovi") vbi.agc_pulses = item.flag();
    if (name == "colour-stripe") vbi.colour_stripe = stripe_of(item);
  }
}

std::vector<std::uint8_t> caption_bytes(std::string_view text) {
  std::vector<std::uint8_t> bytes(text.begin(), text.end());
  if (bytes.size() % 2 != 0) bytes.push_back(0);
  for (std::uint8_t& byte : bytes) {
    require(byte < 0x80, fmt::format("the caption '{}' is not ASCII", text));
    if (std::bitset<8>(byte).count() % 2 == 0) byte |= 0x80;
  }
  return bytes;
}

void check_encoder_settings(const EncoderSettings& settings) {
  const Impairments& impairments = settings.impairments;
  for (const Impairment& row : impairment_table) {
    const auto value_of = [&](auto member) { return std::optional<double>(impairments.*member); };
    if (const auto value = std::visit(value_of, row.member)) check_range(row, *value);
  }
  const encoder::System system = encoder::system_for(settings);
  const VbiContent& vbi = settings.vbi;
  const std::string_view standard = to_string(settings.standard);
  require(impairments.common_mode_mv == 0 || settings.format == SignalFormat::differential ||
              settings.format == SignalFormat::pseudo_differential,
          "common-mode needs the differential or pseudo-differential format");
  require(!vbi.wss || system.scanning.lines == 625,
          fmt::format("wss needs a 625-line standard; with {} use cgms", standard));
  require(!vbi.cgms || system.scanning.lines == 525,
          fmt::format("cgms needs a 525-line standard; with {} use wss", standard));
  require(vbi.wss.value_or(0) <= most_14_bits && vbi.cgms.value_or(0) <= most_14_bits,
          "wss and cgms have 14 bits: give 0 to 0x3FFF");
  require(vbi.captions.size() % 2 == 0 && vbi.second_field_captions.size() % 2 == 0,
          "caption bytes must come in pairs");
  require(vbi.second_field_captions.empty() || !impairments.non_interlaced,
          "cc2 needs a second field, which a non-interlaced signal lacks");
  require(vbi.colour_stripe == ColourStripe::none ||
              !(system.component || system.modulation == encoder::Modulation::secam),
          "colour-stripe needs a burst, which SECAM and component video lack");
}

std::string tv_standard_help() { return help_for(standards); }
std::string signal_format_help() { return help_for(formats); }
std::string vbi_help() { return help_for(vbi_items); }

std::string impairment_help() {
  std::string text;
  for (const Impairment& row : impairment_table) {
    const bool flag = std::holds_alternative<bool Impairments::*>(row.member);
    text += fmt::format("  {:<25} {}{}\n", fmt::format("{}{}", row.name, flag ? "" : "=N"),
                        row.help, flag ? "" : " (" + range_of(row) + ")");
  }
  return text;
}

}  // namespace advsim
