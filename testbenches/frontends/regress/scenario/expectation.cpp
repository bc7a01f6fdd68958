#include "advsim/testbenches/frontends/regress/scenario/expectation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "advsim/models/common/parts/pins.hpp"
#include "advsim/models/core/rule_policy.hpp"
#include "advsim/stimuli/host/script/text.hpp"
#include "advsim/testbenches/frontends/regress/scenario/register_names.hpp"

namespace advsim::scenario {

namespace {

Time read_at(const Node& entry) {
  const Node* at = entry.find("at");
  return at != nullptr ? at->time() : never;
}

[[noreturn]] void refuse_as_empty(const Node& node, const std::string& why) {
  node.fail(fmt::format("{} checks nothing, as {}", script_text::quote(node.value), why));
}

/// One that leaves out some of the values from `least` to `most`.
Range read_limits(const Node& node, std::uint64_t least = 0, std::uint64_t most = UINT64_MAX) {
  const Range range = node.range();
  if (range.contains(least) && range.contains(most)) refuse_as_empty(node, "every value meets it");
  return range;
}

std::optional<bool> read_live(const Node& entry) {
  const Node* live = entry.find("live");
  return live != nullptr ? std::optional(live->flag()) : std::nullopt;
}

Window read_window(const Node& entry) {
  Window window;
  if (const Node* after = entry.find("after")) window.after = after->time();
  if (const Node* within = entry.find("within")) {
    if (within->time() == 0) refuse_as_empty(*within, "the window is empty");
    window.until = window.after + within->time();
  }
  return window;
}

Range read_count(const Node& entry) {
  const Node* count = entry.find("count");
  return count != nullptr ? read_limits(*count) : Range{1};
}

/// Whether it is the first of two words.
bool is_first_of(const Node& node, const std::string& first, const std::string& second) {
  if (node.word() != first && node.word() != second)
    node.fail(
        fmt::format("{} is neither {} nor {}", script_text::quote(node.value), first, second));
  return node.word() == first;
}

/// WIDTHxHEIGHT, then +X+Y if `placed`.
Rectangle read_rectangle(const Node& node, bool placed) {
  constexpr int largest = 8192;
  std::string text = node.word();
  text.erase(std::remove(text.begin(), text.end(), ' '), text.end());
  const char* next = text.c_str();
  const auto take = [&](int& value, int least, char follower) {
    const auto [end, error] = std::from_chars(next, text.c_str() + text.size(), value);
    if (error != std::errc() || *end != follower || value < least || value > largest) {
      node.fail(script_text::quote(node.value) + " is not " +
                (placed ? "an area such as 720x480+0+27" : "a size such as 720x576"));
    }
    next = end + 1;
  };
  Rectangle result;
  take(result.width, 1, 'x');
  take(result.height, 1, placed ? '+' : '\0');
  if (!placed) return result;
  take(result.x, 0, '+');
  take(result.y, 0, '\0');
  return result;
}

RegisterCheck read_register(const Node& entry, const Node& name, const std::string& chip) {
  entry.allow_keys({"register", "is", "mask", "at"});
  const Node& wanted = entry.at("is");
  RegisterCheck check{name.text(), find_register(name, chip), {}, {}, read_at(entry)};
  const std::uint64_t all_bits = (std::uint64_t{1} << check.bits.width()) - 1;
  if (const Node* mask = entry.find("mask")) {
    check.mask = mask->number(all_bits);
    if (check.mask == 0U) refuse_as_empty(*mask, "it leaves no bit");
  }
  const std::uint64_t bits = check.mask.value_or(all_bits);
  check.wanted = read_limits(wanted, 0, bits);
  check.in_hex = check.mask || wanted.word().find("0x") != std::string::npos;
  const Range& range = check.wanted;
  if (range.least > bits || (range.least == range.most && (range.least & ~bits) != 0))
    wanted.fail(fmt::format("{} does not fit in the bits 0x{:02X}", wanted.value, bits));
  return check;
}

InterruptCheck read_interrupt(const Node& entry, const Node& name, const std::string& chip) {
  entry.allow_keys({"interrupt", "after", "within", "count", "active"});
  const std::vector<std::string> pins = interrupt_pins(parse_part(chip));
  const Node* active = entry.find("active");
  for (const std::string& pin : pins) {
    if (script_text::lower(pin) != name.word()) continue;
    return {pin, active != nullptr && is_first_of(*active, "high", "low"), read_count(entry),
            read_window(entry)};
  }
  name.fail(fmt::format("the {} has {}, and no {}", chip, fmt::join(pins, ", "),
                        script_text::quote(name.value)));
}

PinCheck read_pin(const Node& entry, const Node& name, const std::string& chip) {
  entry.allow_keys({"pin", "is", "at"});
  const Part part = parse_part(chip);
  std::vector<std::string> pins = interrupt_pins(part);
  const std::size_t interrupts = pins.size();
  for (const char* output : {"GPO0", "GPO1", "GPO2", "HPD", "VBUS_EN"}) {
    if (has_pin(part, output)) pins.emplace_back(output);
  }
  const Node& level = entry.at("is");
  const bool high =
      level.word() == "1" || (level.word() != "0" && is_first_of(level, "high", "low"));
  for (std::size_t i = 0; i < pins.size(); ++i) {
    if (plain_key(pins[i]) != plain_key(name.text())) continue;
    return {pins[i], i < interrupts ? std::optional(static_cast<int>(i)) : std::nullopt, high,
            read_at(entry)};
  }
  name.fail(fmt::format("the {} has {} to look at, and no {}", chip, fmt::join(pins, ", "),
                        script_text::quote(name.value)));
}

GapCheck read_gap(const Node& entry, const Node& limits) {
  entry.allow_keys({"gap", "live", "after", "within"});
  const std::string text = limits.word();
  const std::size_t dots = text.find("..");
  if (dots == text.npos) limits.fail("give a range of times, such as ..45ms or 39ms..41ms");
  const auto bound = [&limits](const std::string& spelling, Time open) {
    Node side = limits;
    side.value = spelling;
    return spelling.empty() ? open : side.time();
  };
  const GapCheck check{bound(text.substr(0, dots), 0), bound(text.substr(dots + 2), never),
                       read_live(entry), read_window(entry)};
  if (check.least > check.most) limits.fail(script_text::quote(limits.value) + " runs backwards");
  if (check.least == 0 && check.most == never) refuse_as_empty(limits, "every value meets it");
  return check;
}

FramesCheck read_frames(const Node& entry, const Node& count) {
  entry.allow_keys({"frames", "size", "interlaced", "pixel-format", "live", "after", "within"});
  FramesCheck check{read_limits(count), {}, {}, {}, read_window(entry), read_live(entry)};
  if (const Node* size = entry.find("size")) check.size = read_rectangle(*size, false);
  if (const Node* interlaced = entry.find("interlaced")) check.interlaced = interlaced->flag();
  if (const Node* format = entry.find("pixel-format")) {
    const std::vector<std::string> known{"uyvy422", "yuv422p10le", "rgb24", "rgb565le"};
    check.pixel_format = format->word();
    if (std::count(known.begin(), known.end(), check.pixel_format) == 0) {
      format->fail(fmt::format("{} is not one of {}", script_text::quote(format->value),
                               fmt::join(known, ", ")));
    }
  }
  return check;
}

PictureCheck read_picture(const Node& entry, const Node& reference) {
  entry.allow_keys({"picture", "psnr", "area", "live", "at"});
  PictureCheck check{reference.text(), {}, {}, read_at(entry), read_live(entry)};
  if (reference.word().rfind("pattern:", 0) == 0) check.reference = reference.word();
  if (const Node* psnr = entry.find("psnr")) {
    if (psnr->real() == 0) refuse_as_empty(*psnr, "every picture reaches it");
    check.psnr = psnr->real();
  }
  if (const Node* area = entry.find("area")) check.area = read_rectangle(*area, true);
  return check;
}

HashCheck read_hash(const Node& entry, const Node& hash) {
  entry.allow_keys({"sha256", "live", "at"});
  std::string digits = hash.word();
  if (digits.rfind("0x", 0) == 0) digits.erase(0, 2);
  // A lone 0 is how a user asks what the hash is.
  if (digits != "0" &&
      (digits.size() != 64 || digits.find_first_not_of("0123456789abcdef") != digits.npos))
    hash.fail("give 64 hex digits, or 0 to be told them");
  return {digits, read_at(entry), read_live(entry), hash.value, hash.ordinal};
}

AudioCheck read_audio(const Node& entry, const Node& state) {
  AudioCheck check;
  check.present = is_first_of(state, "present", "silent");
  if (!check.present) entry.allow_keys({"audio", "after", "within"});
  entry.allow_keys({"audio", "rate", "channels", "tones", "snr", "pause", "after", "within"});
  check.window = read_window(entry);
  if (const Node* rate = entry.find("rate")) check.rate = read_limits(*rate, 1);
  if (const Node* channels = entry.find("channels")) check.channels = read_limits(*channels, 1);
  if (const Node* pause = entry.find("pause")) check.pause = pause->time();
  if (const Node* tones = entry.find("tones")) {
    for (const Node& tone : tones->one_or_more()) check.tones.push_back(tone.real());
    if (check.tones.empty()) tones->fail("the list is empty");
  }
  if (const Node* snr = entry.find("snr")) {
    if (check.tones.empty()) snr->fail("this needs 'tones'");
    check.snr = snr->real();
  }
  return check;
}

FindingCheck read_finding(const Node& entry, const Node& pattern) {
  const bool absent = pattern.key == "no-finding";
  absent ? entry.allow_keys({"no-finding"}) : entry.allow_keys({"finding", "count"});
  pattern.read([&](const std::string& text) { require_known_finding(pattern.key, text); });
  return {pattern.text(), absent ? Range{0, 0} : read_count(entry)};
}

}  // namespace

const std::vector<std::string_view>& expectation_kinds() {
  static const std::vector<std::string_view> kinds{"register", "interrupt", "pin",    "frames",
                                                   "gap",      "picture",   "sha256", "audio",
                                                   "finding",  "no-finding"};
  return kinds;
}

Expectation read_expectation(const Node& entry, const std::string& chip) {
  const Node& kind = entry.one_of(expectation_kinds());
  if (kind.key == "register") return {entry.line, read_register(entry, kind, chip)};
  if (kind.key == "interrupt") return {entry.line, read_interrupt(entry, kind, chip)};
  if (kind.key == "frames") return {entry.line, read_frames(entry, kind)};
  if (kind.key == "pin") return {entry.line, read_pin(entry, kind, chip)};
  if (kind.key == "gap") return {entry.line, read_gap(entry, kind)};
  if (kind.key == "picture") return {entry.line, read_picture(entry, kind)};
  if (kind.key == "sha256") return {entry.line, read_hash(entry, kind)};
  if (kind.key == "audio") return {entry.line, read_audio(entry, kind)};
  return {entry.line, read_finding(entry, kind)};
}

}  // namespace advsim::scenario
