#pragma once

#include <string>
#include <vector>

#include "advsim/testbenches/board/session/session.hpp"

// What the subcommands that run a board share in facing a terminal.

namespace advsim::command {

/// To standard error. `quiet` leaves out the notes.
void print_findings(const Session& session, bool quiet);

/// For any report.html: `advsim COMMAND WORDS` made the run, and the program in it ended so.
void describe_command(Session& session, const std::string& command,
                      const std::vector<std::string>& words, int status = 0,
                      const std::string& complaint = {});

/// From now on, the first SIGINT, SIGTERM or SIGHUP only sets interrupted_by().
void catch_interruption();
/// The signal's number, or 0.
int interrupted_by();

}  // namespace advsim::command
