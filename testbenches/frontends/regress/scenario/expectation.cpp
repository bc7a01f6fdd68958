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

Window read_window(const Node& entry) {
  Window window;
  if (const Node* after = entry.find("after")) window.after = after->time();
  if (const Node* within = entry.find("within")) window.until = window.after + within->time();
  return window;
}

Range read_count(const Node& entry) {
  const Node* count = entry.find("count");
  return count != nullptr ? count->range() : Range{1};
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
  RegisterCheck check{name.text(), find_register(name, chip), {}, wanted.range(), read_at(entry)};
  const std::uint64_t all_bits = (std::uint64_t{1} << check.bits.width()) - 1;
  if (const Node* mask = entry.find("mask")) check.mask = mask->number(all_bits);
  const std::uint64_t bits = check.mask.value_or(all_bits);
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

FramesCheck read_frames(const Node& entry, const Node& count) {
  entry.allow_keys({"frames", "size", "interlaced", "pixel-format", "after", "within"});
  FramesCheck check{count.range(), {}, {}, {}, read_window(entry)};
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
  entry.allow_keys({"picture", "psnr", "area", "at"});
  PictureCheck check{reference.text(), {}, {}, read_at(entry)};
  if (reference.word().rfind("pattern:", 0) == 0) check.reference = reference.word();
  if (const Node* psnr = entry.find("psnr")) check.psnr = psnr->real();
  if (const Node* area = entry.find("area")) check.area = read_rectangle(*area, true);
  return check;
}

HashCheck read_hash(const Node& entry, const Node& hash) {
  entry.allow_keys({"sha256", "at"});
  std::string digits = hash.word();
  if (digits.rfind("0x", 0) == 0) digits.erase(0, 2);
  // A lone 0 is how a user asks what the hash is.
  if (digits != "0" &&
      (digits.size() != 64 || digits.find_first_not_of("0123456789abcdef") != digits.npos))
    hash.fail("give 64 hex digits, or 0 to be told them");
  return {digits, read_at(entry)};
}

AudioCheck read_audio(const Node& entry, const Node& state) {
  AudioCheck check;
  check.present = is_first_of(state, "present", "silent");
  if (!check.present) entry.allow_keys({"audio", "after", "within"});
  entry.allow_keys({"audio", "rate", "channels", "tones", "snr", "after", "within"});
  check.window = read_window(entry);
  if (const Node* rate = entry.find("rate")) check.rate = rate->range();
  if (const Node* channels = entry.find("channels")) check.channels = channels->range();
  if (const Node* tones = entry.find("tones")) {
    for (const Node& tone : tones->one_or_more()) check.tones.push_back(tone.real());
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

Expectation read_expectation(const Node& entry, const std::string& chip) {
  const Node& kind = entry.one_of(
      {"register", "interrupt", "frames", "picture", "sha256", "audio", "finding", "no-finding"});
  if (kind.key == "register") return {entry.line, read_register(entry, kind, chip)};
  if (kind.key == "interrupt") return {entry.line, read_interrupt(entry, kind, chip)};
  if (kind.key == "frames") return {entry.line, read_frames(entry, kind)};
  if (kind.key == "picture") return {entry.line, read_picture(entry, kind)};
  if (kind.key == "sha256") return {entry.line, read_hash(entry, kind)};
  if (kind.key == "audio") return {entry.line, read_audio(entry, kind)};
  return {entry.line, read_finding(entry, kind)};
}

}  // namespace advsim::scenario
