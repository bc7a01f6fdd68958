#pragma once

#include <cstdint>
#include <map>
#include <string>

namespace advsim {

/// Which fields, modes and rules some runs have touched. Merging in any order gives the same.
struct Coverage {
  /// Raised only when a reader of the old format could misread the new.
  static constexpr int format = 1;

  struct FieldUse {
    std::uint64_t reads = 0;
    std::uint64_t writes = 0;
    std::uint64_t ones = 0;  ///< Bits that have been written as 1.
    std::uint64_t zeros = 0;
  };
  struct Chip {
    std::map<std::string, FieldUse> fields;  ///< By MAP.FIELD.
    /// For each kind of mode and each of its values, how many runs were seen in it.
    std::map<std::string, std::map<std::string, std::uint64_t>> modes;
  };
  struct RuleUse {
    std::uint64_t raised = 0;
    std::uint64_t measured = 0;  ///< For a timing rule, how often it was put to the test.
  };

  std::uint64_t runs = 0;
  std::map<std::string, Chip> chips;
  std::map<std::string, RuleUse> rules;

  void merge(const Coverage& other);
};

std::string to_json(const Coverage& coverage);
/// Throws InputError, naming `file`.
Coverage parse_coverage(const std::string& json, const std::string& file);
Coverage read_coverage(const std::string& path);

/// Totals for people. With `holes`, also every field and rule that nothing touched.
std::string summary(const Coverage& coverage, bool holes);

}  // namespace advsim
