#include "advsim/stimuli/hdmi/options_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <regex>
#include <vector>

#include "advsim/models/core/input_error.hpp"
#include "advsim/models/core/suggestion.hpp"
#include "advsim/stimuli/analog/rate.hpp"
#include "advsim/stimuli/hdmi/raster.hpp"
#include "advsim/stimuli/host/script/text.hpp"

namespace advsim {

namespace {

struct FormatName {
  std::string_view name;
  std::string_view help;
};

/// In the order of HdmiFormat.
constexpr std::array<FormatName, 5> format_names{{
    {"rgb", "RGB, 0 to 255 (the default)"},
    {"rgb-limited", "RGB, 16 to 235"},
    {"ycbcr444", "YCbCr 4:4:4"},
    {"ycbcr422", "YCbCr 4:2:2, 12 bits"},
    {"dvi", "RGB, 0 to 255, with no InfoFrames and no audio"},
}};

std::string help_line(std::string_view name, std::string_view help) {
  return fmt::format("  {:<14} {}\n", name, help);
}

InputError unknown_mode(std::string_view text) {
  std::vector<std::string_view> names;
  for (const hdmi::Mode& mode : hdmi::modes()) names.emplace_back(mode.name);
  return InputError(fmt::format(
      "--mode {} is unknown; give a size such as 64x16 or 64x16@25MHz, or choose from {}{}",
      script_text::quote(text), fmt::join(names, ", "), did_you_mean(text, names)));
}

// The blanking holds an island of two packets and, at any clock, 4 us for a CSI-2 link to leave and
// enter its high-speed state. HDCP's keep-out after VSYNC fits before the first row.
hdmi::Mode custom_mode(const std::string& name) {
  std::smatch parts;
  if (!std::regex_match(name, parts, std::regex(R"((\d{1,5})x(\d{1,5})([pi]?)(?:@(.+))?)"))) {
    throw unknown_mode(name);
  }
  hdmi::Mode mode;
  mode.name = name;
  try {
    mode.pixel_clock = parse_rate(parts[4].matched ? parts.str(4) : "27MHz");
  } catch (const InputError&) {
    throw unknown_mode(name);
  }
  // "1280x800@60" asks for a standard mode that the table lacks.
  if (mode.pixel_clock.hertz() < 1000) throw unknown_mode(name);
  mode.interlaced = parts[3] == "i";
  const int height = std::stoi(parts[2]);
  if (height % mode.fields() != 0) {
    throw InputError("mode " + name, "an interlaced mode needs an even height");
  }
  const int blanking =
      std::max(160, 8 * static_cast<int>(std::ceil(mode.pixel_clock.hertz() / 2e6)));
  mode.horizontal = {std::stoi(parts[1]), 16, 32, blanking - 48, true};
  mode.vertical = {height / mode.fields(), 2, 2, 4, true};
  return mode;
}

/// CEA-861 gives a code of its own to each repetition that it allows.
int repeated_vic(int vic, int times) {
  constexpr std::array<std::array<int, 3>, 6> codes{
      {{6, 4, 10}, {21, 4, 25}, {2, 2, 14}, {17, 2, 29}, {2, 4, 35}, {17, 4, 37}}};
  for (const auto& [plain, repetition, repeated] : codes) {
    if (plain == vic && repetition == times) return repeated;
  }
  return 0;
}

struct HdcpTime {
  std::string_view name;
  Time HdcpOptions::*member;
  std::string_view help;
};

constexpr std::array<HdcpTime, 4> hdcp_times{{
    {"wait", &HdcpOptions::r0_wait, "read R0' this long after Aksv, and not after 100 ms"},
    {"wrong-key", &HdcpOptions::wrong_key_at, "spoil the key then, until the next authentication"},
    {"bad-key-until", &HdcpOptions::bad_key_until, "fail every authentication begun before then"},
    {"lost-frame", &HdcpOptions::lost_frame_at, "lose an encrypted frame then"},
}};

bool take_hdcp_item(const std::string& item, HdcpOptions& options) {
  if (item == "1.1") options.features_1_1 = true;
  if (item == "1.1" || item == "on") return true;
  std::smatch parts;
  if (std::regex_match(item, parts, std::regex(R"(keys=(\d{1,19}))"))) {
    options.key_seed = std::stoull(parts[1]);
    return true;
  }
  if (!std::regex_match(item, parts, std::regex(R"((.+)=(\d{1,6}(?:\.\d+)?)(s|ms|us))"))) {
    return false;
  }
  const Time unit = parts[3] == "s"    ? seconds(1)
                    : parts[3] == "ms" ? milliseconds(1)
                                       : microseconds(1);
  for (const HdcpTime& time : hdcp_times) {
    if (time.name != parts.str(1)) continue;
    options.*time.member = std::llround(std::stod(parts[2]) * static_cast<double>(unit));
    return true;
  }
  return false;
}

}  // namespace

hdmi::Mode parse_hdmi_mode(std::string_view text) {
  constexpr std::size_t longest = 64;
  const std::string lower = script_text::lower(text);
  std::smatch parts;
  if (lower.size() > longest ||
      !std::regex_match(lower, parts, std::regex(R"(([^,]+)(?:,x(\d\d?))?)"))) {
    throw unknown_mode(text);
  }
  const hdmi::Mode* listed = hdmi::find_mode(parts.str(1));
  hdmi::Mode mode = listed != nullptr ? *listed : custom_mode(parts[1]);
  if (listed == nullptr) mode.name = text.substr(0, mode.name.size());  // With its capitals.
  if (const int times = parts[2].matched ? std::stoi(parts[2]) : mode.repetition;
      times != mode.repetition) {
    mode.name += fmt::format(",x{}", times);
    mode.vic = repeated_vic(mode.vic, times);
    mode.dmt = 0;
    mode.repetition = times;
  }
  hdmi_tx::check_mode(mode);
  return mode;
}

HdmiFormat parse_hdmi_format(std::string_view name) {
  std::vector<std::string_view> names;
  for (const FormatName& format : format_names) {
    if (format.name == script_text::lower(name)) return static_cast<HdmiFormat>(names.size());
    names.push_back(format.name);
  }
  throw InputError(fmt::format("--hdmi-format {} is unknown; choose from {}{}",
                               script_text::quote(name), fmt::join(names, ", "),
                               did_you_mean(name, names)));
}

HdmiAudio parse_hdmi_audio(std::string_view text) {
  const std::string word = script_text::lower(text);
  if (word == "tone") return {};
  if (word == "tone8") return {"", 8};
  if (word == "none") return {"", 0};
  if (word.find_first_of("./") != word.npos) return {std::string(text)};
  throw InputError(fmt::format("--audio {} is unknown; give FILE.wav, tone, tone8 or none",
                               script_text::quote(text)));
}

HdcpOptions parse_hdcp(std::string_view text) {
  constexpr std::size_t longest_item = 64;
  HdcpOptions options;
  for (std::size_t start = 0; start <= text.size();) {
    const std::string_view item = text.substr(start, text.find(',', start) - start);
    if (item.size() > longest_item || !take_hdcp_item(script_text::lower(item), options)) {
      throw InputError(fmt::format(
          "--hdcp {} is unknown; give one or more of these, with commas between and each T a time "
          "such as 150ms:\n{}",
          script_text::quote(item), hdcp_help()));
    }
    start += item.size() + 1;
  }
  return options;
}

std::string_view to_string(HdmiFormat format) {
  return format_names.at(static_cast<std::size_t>(format)).name;
}

std::string hdmi_mode_help() {
  std::string text;
  for (const hdmi::Mode& mode : hdmi::modes()) {
    text += help_line(
        mode.name, fmt::format("{}x{}, {:.2f} Hz, TMDS clock {:.6g} MHz", mode.width(),
                               mode.height(), mode.field_rate(), mode.tmds_clock().hertz() / 1e6));
  }
  return text + help_line("vga ... uxga", "vga, svga, xga, sxga and uxga, at 60 Hz") +
         help_line("WxH[i][@CLOCK]", "a custom size, such as 64x16 (at 27 MHz) or 64x16i@25MHz") +
         help_line("MODE,xN", "the mode with each pixel sent N times, such as 480p,x2");
}

std::string hdmi_format_help() {
  std::string text;
  for (const FormatName& format : format_names) text += help_line(format.name, format.help);
  return text;
}

std::string hdmi_audio_help() {
  return help_line("FILE.wav", "1 to 8 channels at 32, 44.1, 48, 88.2, 96, 176.4 or 192 kHz") +
         help_line("tone", "600 Hz on the left and 1200 Hz on the right, at 48 kHz (the default)") +
         help_line("tone8", "600 Hz to 4800 Hz on eight channels") + help_line("none", "no audio");
}

std::string hdcp_help() {
  std::string text = help_line("on", "authenticate with the facsimile test keys, and encrypt") +
                     help_line("1.1", "also use Pj, advance cipher and, on DVI, EESS") +
                     help_line("keys=N", "use the made-up key set of seed N");
  for (const HdcpTime& time : hdcp_times)
    text += help_line(fmt::format("{}=T", time.name), time.help);
  return text;
}

}  // namespace advsim
