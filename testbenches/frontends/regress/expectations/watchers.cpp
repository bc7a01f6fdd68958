#include "advsim/testbenches/frontends/regress/expectations/watchers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>
#include <vector>

#include "advsim/models/core/rule_ids.hpp"
#include "advsim/models/core/rule_policy.hpp"

namespace advsim::scenario {

namespace {

bool is_any_of(const Finding& rule, std::initializer_list<const char*> patterns) {
  return std::any_of(patterns.begin(), patterns.end(),
                     [&rule](const char* pattern) { return advsim::matches(pattern, rule); });
}

/// A timing checker keeps a margin for each row that it has measured.
std::string why_unmeasured(const std::string& pattern, Finding rule, const MarginLog& margins) {
  std::vector<std::string> rows;
  for (const Margin& margin : margins.all()) {
    if (margin.id != rule.id) continue;
    rule.subject = margin.symbol;
    if (advsim::matches(pattern, rule)) return "";
    rows.push_back(margin.symbol);
  }
  if (rows.empty())
    return rule.id +
           " measured nothing; it needs its port in use at 'level: pins', and 'check-timing'";
  return fmt::format("{} measured no such row, only {}", rule.id, fmt::join(rows, ", "));
}

/// The rules about the D-PHY's counts tell their findings apart by register field, not by row.
std::string why_no_count(const std::string& pattern, Finding rule) {
  const auto counts = {"TLPX",    "THSPREP",   "THSZEROS",   "THSTRAIL",
                       "THSEXIT", "TCLK_PREP", "TCLK_ZEROS", "TCLK_TRAIL"};
  for (const char* count : counts) {
    rule.subject = count;
    if (advsim::matches(pattern, rule)) return "";
  }
  return fmt::format("{} has no such subject, only {}", rule.id, fmt::join(counts, ", "));
}

/// Empty unless the board lacks the block or the level that raises it.
std::string what_lacks(const Finding& rule, const Circumstances& board) {
  const bool analog = is_adv728x(board.part);
  const bool of_adv728x =
      is_any_of(rule, {"ANALOG-*", "I2P-*", "VDP-*", "VPP-*", "WRONG-INPUT", "STANDARD-MISMATCH"});
  const bool of_adv7480 =
      is_any_of(rule, {"AUDIO-*", "CBUS-*", "CEC-*", "CP-*", "EDID-*", "HDCP-*", "HDMI-*", "I2S-*",
                       "MHL-*", "MSC-*", "PIXEL-IN-*", "PIXEL-OUT-*", "SPI-*", "TMDS-*", "TXA-*"});
  const bool has_csi2 = !analog || board.receives_csi2;
  if ((analog ? of_adv7480 : of_adv728x) || (!has_csi2 && is_any_of(rule, {"CSI*", "DPHY-*"})))
    return fmt::format("a chip other than the {}", name_of(board.part));
  if (!board.receives_csi2 &&
      is_any_of(rule, {"CSI2-CRC", "CSI2-ECC*", "CSI2-*-ORDER", "DPHY-BURST-TIMING"}))
    return "the receiver on CSI-2";
  if (board.receives_csi2 && is_any_of(rule, {"BT656-*"})) return "the receiver on the pixel port";
  if (board.levels.video != Level::pins && rule.id == "DPHY-BURST-TIMING")
    return "'video-level: pins'";
  if (board.levels.video == Level::tlm && rule.id == "DPHY-SKEW")
    return "'video-level: word' or pins";
  if (board.levels.i2c == Level::tlm && is_any_of(rule, {"I2C-MISPLACED-*"}))
    return "'i2c-level: pins'";
  return is_any_of(rule, {"DPI-*", "LINUX-*"}) ? "another front end" : "";
}

std::string why_not_raised(const std::string& pattern, const Finding& rule,
                           const Circumstances& circumstances, const MarginLog& margins) {
  if (is_any_of(rule, {"I2C-TIMING", "SPI-TIMING", "PIXEL-IN-TIMING", "PIXEL-OUT-TIMING",
                       "I2S-TIMING", "DPHY-LANE-TIMING"}))
    return why_unmeasured(pattern, rule, margins);
  const std::string lack = what_lacks(rule, circumstances);
  if (!lack.empty()) return rule.id + " needs " + lack;
  return is_any_of(rule, {"DPHY-TIMING*"}) ? why_no_count(pattern, rule) : "";
}

}  // namespace

std::string why_unwatched(const std::string& pattern, const Circumstances& circumstances,
                          const MarginLog& margins) {
  std::vector<std::string> reasons;
  for (const std::string_view id : all_rule_ids()) {
    const Finding rule = Rule{id, Severity::note}(0, {});
    if (!advsim::matches(pattern.substr(0, pattern.find(':')), rule)) continue;
    reasons.push_back(why_not_raised(pattern, rule, circumstances, margins));
    if (reasons.back().empty()) return "";
  }
  if (reasons.size() == 1) return reasons[0];
  return fmt::format("none of its {} rules is checked on this chip at these levels",
                     reasons.size());
}

}  // namespace advsim::scenario
