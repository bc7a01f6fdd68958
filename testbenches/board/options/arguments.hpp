#pragma once

#include <boost/program_options.hpp>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "advsim/models/common/parts/parts.hpp"
#include "advsim/models/core/time.hpp"
#include "advsim/testbenches/board/options/option_error.hpp"

// What the subcommands share in reading their arguments. Every fault is an InputError.

namespace advsim::command {

namespace po = boost::program_options;

inline constexpr unsigned help_width = 100;

/// An option's value, and one for an option that may be repeated.
po::value_semantic* one(const char* name);
po::value_semantic* many(const char* name);

/// Adds --chip and --help.
void add_common_options(po::options_description& options);
std::string help_text(const std::string& usage, const po::options_description& options);

Time parse_time(const std::string& option, const std::string& text);

class Arguments {
 public:
  /// Words that follow no option are refused, or else are values of the option `positional`.
  Arguments(const std::vector<std::string>& words, const po::options_description& options,
            const char* positional = nullptr);

  bool has(const std::string& name) const { return values_.count(name) != 0; }
  /// Throws if the option is missing or empty.
  const std::string& text(const std::string& name) const;
  std::vector<std::string> all(const std::string& name) const;
  /// Each option that has a value, and that value, as they were given.
  const std::vector<std::pair<std::string, std::string>>& in_order() const { return in_order_; }
  std::uint64_t number(const std::string& name, std::uint64_t most, std::uint64_t otherwise) const;

  /// What `parse` makes of the option's value, or of each. Its errors become the option's.
  template <class Parse>
  auto parsed(const std::string& name, Parse parse) const {
    return blaming(name, text(name), [&] { return parse(text(name)); });
  }
  template <class Take>
  void for_each(const std::string& name, Take take) const {
    for (const std::string& value : all(name)) blaming(name, value, [&] { take(value); });
  }

  template <class T>
  T choice(const std::string& name, std::initializer_list<std::pair<std::string_view, T>> choices,
           T otherwise) const {
    if (!has(name)) return otherwise;
    std::vector<std::string_view> words;
    for (const auto& [word, value] : choices) {
      if (word == text(name)) return value;
      words.push_back(word);
    }
    refuse_choice(name, words);
  }

  /// That --chip names.
  Part part() const;

  /// Throws "--NAME: why" for the first of these options that is given.
  void forbid(const std::vector<std::string>& names, const std::string& why) const;

 private:
  [[noreturn]] void refuse_choice(const std::string& name,
                                  const std::vector<std::string_view>& words) const;

  po::variables_map values_;
  std::vector<std::pair<std::string, std::string>> in_order_;
};

}  // namespace advsim::command
