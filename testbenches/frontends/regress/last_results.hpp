#pragma once

#include <filesystem>
#include <vector>

#include "advsim/testbenches/frontends/regress/record.hpp"

// What an output folder holds before a regression, and how much of it may go.

namespace advsim::regress {

inline constexpr const char* junit_name = "junit.xml";
inline constexpr const char* index_name = "index.html";
inline constexpr const char* coverage_name = "coverage.json";

/// Neither follows a link.
bool is_there(const std::filesystem::path& path);
bool is_plain_file(const std::filesystem::path& path);

/// Throws InputError, which says that the file is somebody else's.
[[noreturn]] void refuse_to_replace(const std::filesystem::path& file);

/// Throws InputError if the last results hold one of `inputs`, or if somebody else's file is where
/// a result of `cases` may go.
void require_room(const std::filesystem::path& folder, const std::vector<CaseResult>& cases,
                  const std::vector<std::filesystem::path>& inputs);

/// Only after require_room().
void remove_last_results(const std::filesystem::path& folder);

}  // namespace advsim::regress
