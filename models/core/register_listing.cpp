#include "advsim/models/core/register_listing.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace advsim {

namespace {

std::string bits_of(const FieldInfo& field) {
  if (field.array_bytes > 1) {
    const int first = field.bits.address();
    return fmt::format("0x{:02X}-0x{:02X}", first, first + field.array_bytes - 1);
  }
  std::string text;
  for (const BitRange& range : field.bits) {
    text += fmt::format("{}0x{:02X}", text.empty() ? "" : " ", range.address);
    if (range.width() == 1) {
      text += fmt::format("[{}]", range.msb);
    } else if (range.width() < 8) {
      text += fmt::format("[{}:{}]", range.msb, range.lsb);
    }
  }
  return text;
}

std::string reset_of(const RegisterDescription& description, const FieldInfo& field) {
  if (field.access == Access::ro) return "-";
  int value = 0;
  for (const BitRange& range : field.bits) {
    const RegisterRule& rule = description.rule(field.bits.map(), range.address);
    if ((rule.kept & range.mask()) != 0) return "x";
    value = value << range.width() | (rule.reset & range.mask()) >> range.lsb;
  }
  const int width = field.bits.width();
  return width < 4 ? std::to_string(value) : fmt::format("0x{:0{}X}", value, (width + 3) / 4);
}

std::string source_of(const FieldInfo& field) {
  return fmt::format("{} ({})", to_string(field.source.provenance), field.source.name);
}

std::string totals(const RegisterListing& listing) {
  const auto& fields = listing.description.fields();
  const auto count = [&](Effect effect, bool documented_only = false) {
    return std::count_if(fields.begin(), fields.end(), [&](const FieldInfo& field) {
      return (field.parts & listing.parts) != 0 && field.effect == effect &&
             (!documented_only || field.source.provenance == Provenance::documented);
    });
  };
  return fmt::format(
      "Fields: {} act, {} are only stored, {} are reserved, {} are required writes.\n"
      "Documented fields that are only stored: {}.\n",
      count(Effect::acts), count(Effect::stored), count(Effect::reserved), count(Effect::required),
      count(Effect::stored, true));
}

/// Joins `heading(name, way in)` for each map that has fields to show and `row(field)` for those.
template <class Heading, class Row>
std::string tables(const RegisterListing& listing, Heading heading, Row row) {
  std::string text;
  int map = -1;
  for (const FieldInfo& field : listing.description.fields()) {
    if ((field.parts & listing.parts) == 0) continue;
    if (field.bits.map() != map) {
      map = field.bits.map();
      text += heading(listing.description.map_names().at(map), listing.ways_in.at(map));
    }
    text += row(field);
  }
  return text;
}

}  // namespace

std::string RegisterListing::text(std::string_view chip) const {
  static constexpr auto columns = "  {:<19} {:<26} {:<6} {:<5} {:<8} {:<29} {}\n";
  const auto heading = [](std::string_view map, std::string_view way_in) {
    return fmt::format("\n{} map ({})\n", map, way_in) +
           fmt::format(columns, "bits", "field", "access", "reset", "effect", "source", "meaning");
  };
  const auto row = [this](const FieldInfo& field) {
    return fmt::format(columns, bits_of(field), field.name, to_string(field.access),
                       reset_of(description, field), to_string(field.effect), source_of(field),
                       field.meaning);
  };
  return fmt::format("Registers of the {}\n{}\n{}", chip, tables(*this, heading, row),
                     totals(*this));
}

std::string RegisterListing::markdown(std::string (*parts_of)(const FieldInfo&)) const {
  const bool family = parts_of != nullptr;
  const auto heading = [&](std::string_view map, std::string_view way_in) {
    return fmt::format(
        "\n## The {} map\n\nReached at the {}.\n\n"
        "| Bits | Field | Access | Reset | Effect | {}Source | Meaning |\n"
        "|---|---|---|---|---|---|---|{}\n",
        map, way_in, family ? "Parts | " : "", family ? "---|" : "");
  };
  const auto row = [&](const FieldInfo& field) {
    return fmt::format("| `{}` | `{}` | {} | {} | {} | {}{} | {} |\n", bits_of(field), field.name,
                       to_string(field.access), reset_of(description, field),
                       to_string(field.effect), family ? parts_of(field) + " | " : "",
                       source_of(field), field.meaning);
  };
  return totals(*this) + tables(*this, heading, row);
}

}  // namespace advsim
