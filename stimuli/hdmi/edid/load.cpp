#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <optional>
#include <sstream>
#include <utility>

#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/hdmi/edid/edid.hpp"
#include "advsim/stimuli/host/script/text.hpp"

namespace advsim {

namespace {

using Tokens = std::vector<std::string>;

// The column of text beside a dump's bytes may hold anything, but is never read.
constexpr TextKind edid_file{"an EDID", 1 << 20, " \t#/"};
constexpr std::size_t largest_edid_file = edid_file.largest;

/// Leaves out comments, and what a C array has around its numbers.
Tokens tokens_of(std::string line) {
  for (const char* comment : {"//", "#"}) line.erase(std::min(line.find(comment), line.size()));
  for (std::size_t open = 0; (open = line.find("/*")) != line.npos;) {
    line.erase(open, std::min(line.find("*/", open), line.size()) + 2 - open);
  }
  if (const std::size_t array = line.find("= {"); array != line.npos) line.erase(0, array + 1);
  const std::string_view separators = ",;{}\"";
  std::replace_if(
      line.begin(), line.end(), [&](char c) { return separators.find(c) != line.npos; }, ' ');
  std::istringstream stream(line);
  Tokens tokens;
  for (std::string token; stream >> token;) tokens.push_back(token);
  return tokens;
}

/// "4c", "0x4C", "0x4" or "00ffffff". Nothing for any other word.
std::optional<EdidBytes> hex_bytes(const std::string& token) {
  std::string digits = script_text::lower(token);
  if (digits.rfind("0x", 0) == 0) digits.replace(0, 2, digits.size() == 3 ? "0" : "");
  if (digits.empty() || digits.size() % 2 != 0) return std::nullopt;
  EdidBytes bytes(digits.size() / 2);
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const char* pair = &digits[2 * i];
    if (std::from_chars(pair, pair + 2, bytes[i], 16).ptr != pair + 2) return std::nullopt;
  }
  return bytes;
}

/// The line that holds the EDID's header shows how the dump is laid out.
class HexDump {
 public:
  explicit HexDump(std::string path) : path_(std::move(path)) {}

  EdidBytes read(const std::vector<std::string>& lines) {
    for (const std::string& line : lines) {
      ++line_number_;
      if (edid_.size() >= edid_layout::declared_size(edid_)) break;
      const Tokens tokens = tokens_of(line);
      if (tokens.empty()) continue;
      if (edid_.empty()) {
        try_as_first(tokens);
      } else {
        take(tokens);
      }
    }
    return edid_;
  }

 private:
  /// Stops at `most` bytes, or at a word that is no number, which it leaves `next` at.
  EdidBytes leading_bytes(const Tokens& tokens, std::size_t& next, std::size_t most) const {
    EdidBytes row;
    for (; next < tokens.size() && row.size() < most; ++next) {
      auto bytes = hex_bytes(tokens[next]);
      if (!bytes) break;
      if (little_endian_) std::reverse(bytes->begin(), bytes->end());
      row.insert(row.end(), bytes->begin(), bytes->end());
    }
    return row;
  }

  void try_as_first(const Tokens& tokens) {
    for (const auto& [offsets, little_endian] :
         {std::pair{false, false}, {true, false}, {true, true}}) {
      little_endian_ = little_endian;
      std::size_t next = offsets ? 1 : 0;
      const EdidBytes row = leading_bytes(tokens, next, largest_edid_file);
      const auto& header = edid_layout::header;
      if (row.size() < header.size() || !std::equal(header.begin(), header.end(), row.begin())) {
        continue;
      }
      offsets_ = offsets;
      // A column of text follows the bytes, and may itself look like a number.
      if (offsets && next < tokens.size()) width_ = row.size();
      edid_ = last_row_ = row;
      return;
    }
  }

  void take(const Tokens& tokens) {
    if (tokens == Tokens{"*"}) {
      repeating_ = true;
      return;
    }
    if (edid_.size() == 16 && tokens[0] == "0000020") octal_ = true;
    if (std::exchange(repeating_, false)) repeat_up_to(tokens[0]);
    std::size_t next = offsets_ ? 1 : 0;
    const auto is_hex = [](const std::string& token) { return hex_bytes(token).has_value(); };
    if (std::none_of(tokens.begin() + next, tokens.end(), is_hex)) return;  // A heading.
    last_row_ = leading_bytes(tokens, next, width_);
    if (next < tokens.size() && last_row_.size() < width_) {
      throw InputError(path_, line_number_,
                       script_text::quote(tokens[next]) + " is not a hexadecimal byte");
    }
    edid_.insert(edid_.end(), last_row_.begin(), last_row_.end());
  }

  /// hexdump and od print "*" for rows like the one before. od's 7-digit offsets are octal, as
  /// the second row's shows, but hexdump's are not.
  void repeat_up_to(const std::string& offset) {
    std::uint16_t end = 0;
    std::from_chars(offset.data(), offset.data() + offset.size(), end, octal_ ? 8 : 16);
    while (edid_.size() < end && !last_row_.empty())
      edid_.insert(edid_.end(), last_row_.begin(), last_row_.end());
  }

  std::string path_;
  int line_number_ = 0;
  bool offsets_ = false;
  bool little_endian_ = false;  ///< The words of a plain hexdump.
  std::size_t width_ = largest_edid_file;
  bool octal_ = false;
  bool repeating_ = false;
  EdidBytes last_row_;
  EdidBytes edid_;
};

EdidBytes edid_in(const std::string& content, const std::string& path) {
  std::vector<std::string> lines;
  try {
    if (content.rfind(std::string("\0\xFF", 2), 0) != 0)
      lines = script_text::decode_lines(content, path, edid_file);
  } catch (const InputError&) {
    // What could be an EEPROM's image is judged as binary.
    if (content[0] != 0 && content.size() % edid_layout::block_size != 0) throw;
  }
  if (lines.empty()) return {content.begin(), content.end()};
  EdidBytes edid = HexDump(path).read(lines);
  if (!edid.empty()) return edid;
  throw InputError(path, "no line of this text begins an EDID with 00 FF FF FF FF FF FF 00");
}

}  // namespace

EdidBytes load_edid(const std::string& path) {
  const std::string content = read_whole_file(path, edid_file);
  if (content.empty()) throw InputError(path, "the file is empty");

  EdidBytes edid = edid_in(content, path);
  const std::size_t size = edid_layout::declared_size(edid);
  edid.resize(std::min(edid.size(), size));  // An EEPROM's image may be longer than its EDID.
  if (const std::string fault = edid_layout::fault(edid); !fault.empty()) {
    throw InputError(path, "is not a valid EDID: " + fault);
  }
  if (edid.size() < size) {
    throw InputError(path, fmt::format("the EDID is cut short: {} bytes of {}", edid.size(), size));
  }
  return edid;
}

}  // namespace advsim
