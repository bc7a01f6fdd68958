#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>

namespace advsim::command {

/// A program that cannot be run, and the status that a shell would give.
struct ProgramError : std::runtime_error {
  static constexpr int not_runnable = 126;
  static constexpr int not_found = 127;

  ProgramError(int exit_status, const std::string& name, const std::string& cause)
      : runtime_error(name + ": " + cause), status(exit_status) {}

  int status;
};

/// Searches as a shell does. Throws ProgramError, also for a program that no preload library
/// reaches: that would find the host's own /dev/i2c-0.
std::filesystem::path find_program(const std::string& name);

/// The preload library, in the build tree or where it is installed.
std::filesystem::path find_preload_library();

}  // namespace advsim::command
