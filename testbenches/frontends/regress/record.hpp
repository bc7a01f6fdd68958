#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace advsim::regress {

/// `error` is for a case whose files could not be written, `lost` for one that left no result, and
/// `not_run` for one that the regression stopped short of.
enum class Outcome {
  passed,
  failed,
  bad_input,
  error,
  timeout,
  crash,
  lost,
  skipped,
  expected_failure,
  not_run
};

bool is_failure(Outcome outcome);
/// Whether the case ran to its verdict, and so left a run's files.
bool was_judged(Outcome outcome);
std::string_view to_string(Outcome outcome);

struct CaseResult {
  std::size_t index = 0;  ///< Among the cases of all shards.
  std::string file;       ///< Empty for a verdict on a shard, or on the whole.
  std::string name;       ///< With its variant.
  std::string repeat;
  Outcome outcome = Outcome::lost;
  std::string why;
  std::string note;  ///< Only the records of version 0.1 have one.
  double seconds = 0;

  /// Where its files go, from the regression's folder.
  std::string folder;

  std::vector<std::string> warnings{};  ///< Neither waived nor expected.
  std::vector<std::string> unused_waivers{};
};

/// "FILE: NAME [VARIANT]", which is what filters see.
std::string full_name(const CaseResult& result);

/// A file that cases read, other than their scenarios.
struct Input {
  std::string path;
  std::string hash;
};

/// The path of the first one whose content differs, if any does.
std::optional<std::string> first_difference(const std::vector<Input>& some,
                                            const std::vector<Input>& others);

/// Takes every `count`th case, from the `number`th on.
struct Shard {
  std::size_t number = 1;
  std::size_t count = 1;

  bool has(std::size_t index) const { return index % count + 1 == number; }
  std::string name() const;
};

inline constexpr std::size_t most_shards = 10'000;

/// What regress.json holds.
struct Record {
  /// Raised only when a reader of the old format could misread the new.
  static constexpr int format = 1;
  static constexpr const char* file_name = "regress.json";

  std::string plan;  ///< A hash that the shards of one regression share.
  Shard shard;
  std::vector<CaseResult> cases;
  std::vector<std::string> files;  ///< Those in the cases' folders, from the regression's.
  /// Of the cases of all shards. Version 0.1 did not record them.
  std::optional<std::vector<Input>> inputs{};
  bool interrupted = false;

  std::size_t count(Outcome outcome) const;
  std::size_t failures() const;
  /// 2 if any input was bad or any file unwritable, else 1 if any case failed.
  int exit_status() const;
};

std::string to_json(const Record& record);
/// The one in a regression's folder. Throws InputError.
Record read_record(const std::filesystem::path& folder);

}  // namespace advsim::regress
