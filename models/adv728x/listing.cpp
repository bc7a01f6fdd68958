#include "models/adv728x/listing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "models/adv728x/description.hpp"

namespace advsim::adv728x {

namespace {

std::string_view how_reached(Map map) {
  constexpr std::array<std::string_view, map_count> ways{
      "main address, 0x0E = 0x00",     "main address, 0x0E = 0x20",
      "main address, 0x0E = 0x40",     "main address, 0x0E = 0x80",
      "address in user register 0xFD", "address in user register 0xFE"};
  return ways[static_cast<std::size_t>(map)];
}

std::string bits_of(const Field& field) {
  std::string text;
  for (const BitRange& range : field) {
    text += fmt::format("{}0x{:02X}", text.empty() ? "" : " ", range.address);
    if (range.width() == 1) {
      text += fmt::format("[{}]", range.msb);
    } else if (range.width() < 8) {
      text += fmt::format("[{}:{}]", range.msb, range.lsb);
    }
  }
  return text;
}

std::string reset_of(const FieldInfo& field) {
  static const Registers power_up;
  if (field.access == Access::ro) return "-";
  const BitRange& first = *field.bits.begin();
  if ((description().rule(field.bits.map(), first.address).kept & first.mask()) != 0) return "x";
  const int value = power_up[field.bits];
  const int width = field.bits.width();
  return width < 4 ? std::to_string(value) : fmt::format("0x{:0{}X}", value, (width + 3) / 4);
}

std::string source_of(const FieldInfo& field) {
  return fmt::format("{} ({})", to_string(field.source.provenance), field.source.name);
}

std::string parts_of(const FieldInfo& field) {
  if (field.parts == whole_family) return "all";
  std::string text;
  for (const PartInfo& info : all_parts) {
    if ((field.parts & part_bit(info.part)) == 0) continue;
    text += fmt::format("{}{}", text.empty() ? "" : ", ", info.name.substr(std::size("adv") - 1));
  }
  return text;
}

std::string totals(std::uint32_t parts) {
  const auto& fields = description().fields();
  const auto count = [&](Effect effect, bool documented_only = false) {
    return std::count_if(fields.begin(), fields.end(), [&](const FieldInfo& field) {
      return (field.parts & parts) != 0 && field.effect == effect &&
             (!documented_only || field.source.provenance == Provenance::documented);
    });
  };
  return fmt::format(
      "Fields: {} act, {} are only stored, {} are reserved, {} are required writes.\n"
      "Documented fields that are only stored: {}.\n",
      count(Effect::acts), count(Effect::stored), count(Effect::reserved), count(Effect::required),
      count(Effect::stored, true));
}

/// Joins `heading(map)` for each map that `parts` have and `row(field)` for its fields.
template <class Heading, class Row>
std::string tables(std::uint32_t parts, Heading heading, Row row) {
  std::string text;
  int map = -1;
  for (const FieldInfo& field : description().fields()) {
    if ((field.parts & parts) == 0) continue;
    if (field.bits.map() != map) {
      map = field.bits.map();
      text += heading(static_cast<Map>(map));
    }
    text += row(field);
  }
  return text;
}

}  // namespace

std::string register_listing(Part part) {
  static constexpr auto columns = "  {:<19} {:<26} {:<6} {:<5} {:<8} {:<29} {}\n";
  const auto heading = [](Map map) {
    return fmt::format("\n{} map ({})\n", to_string(map), how_reached(map)) +
           fmt::format(columns, "bits", "field", "access", "reset", "effect", "source", "meaning");
  };
  const auto row = [](const FieldInfo& field) {
    return fmt::format(columns, bits_of(field.bits), field.name, to_string(field.access),
                       reset_of(field), to_string(field.effect), source_of(field), field.meaning);
  };
  return fmt::format("Registers of the {}\n{}\n{}", part_info(part).name,
                     tables(part_bit(part), heading, row), totals(part_bit(part)));
}

std::string register_reference() {
  constexpr std::string_view introduction = R"(# ADV728x registers

Generated from `models/adv728x/registers.def`. `advsim regs --chip CHIP` lists the fields of one part.

| Column | Values |
|---|---|
| Bits | Address and bits; of a field in two registers, the most significant first. Bits not listed are reserved |
| Access | RW; R, read-only; W, write-only; SC, write 1 to act, self-clearing |
| Reset | x keeps its value over a reset. No source gives the reset values of required writes: the model's are what Linux writes for a feature not in use, or else 0 |
| Effect | acts; stored, with no effect in the model; reserved; required, an undocumented write that ADI asks for, which is only stored |
| Source | documented for these parts; inferred from a sibling part, a script or a driver; or model-defined. UG-637 is ADI's hardware reference manual |

)";
  const auto heading = [](Map map) {
    return fmt::format(
        "\n## The {} map\n\nReached at the {}.\n\n"
        "| Bits | Field | Access | Reset | Effect | Parts | Source | Meaning |\n"
        "|---|---|---|---|---|---|---|---|\n",
        to_string(map), how_reached(map));
  };
  const auto row = [](const FieldInfo& field) {
    return fmt::format("| `{}` | `{}` | {} | {} | {} | {} | {} | {} |\n", bits_of(field.bits),
                       field.name, to_string(field.access), reset_of(field),
                       to_string(field.effect), parts_of(field), source_of(field), field.meaning);
  };
  return std::string(introduction) + totals(whole_family) + tables(whole_family, heading, row);
}

}  // namespace advsim::adv728x
