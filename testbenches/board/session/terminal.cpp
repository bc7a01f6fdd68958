#include "advsim/testbenches/board/session/terminal.hpp"

#include <fmt/core.h>

#include <csignal>

namespace advsim::command {

namespace {

volatile std::sig_atomic_t caught_signal = 0;

void note_signal(int signal) {
  caught_signal = signal;
  std::signal(signal, SIG_DFL);  // A second one ends even a run that is blocked on a pipe.
}

}  // namespace

void print_findings(const Session& session, bool quiet) {
  for (const Finding& finding : session.findings().all()) {
    if (!quiet || finding.severity != Severity::note)
      fmt::print(stderr, "{}\n", to_string(finding));
  }
}

void describe_command(Session& session, const std::string& command,
                      const std::vector<std::string>& words, int status,
                      const std::string& complaint) {
  Results* const results = session.results();
  if (results == nullptr) return;
  results->set_command(command, words);
  if (status == 0) return;
  html::Verdict& verdict = results->verdict();
  verdict.passed = false;
  verdict.why =
      complaint.empty() ? fmt::format("The program ended with status {}.", status) : complaint;
}

void catch_interruption() {
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, note_signal);
  // Under nohup it stays ignored.
  if (std::signal(SIGHUP, SIG_IGN) != SIG_IGN) std::signal(SIGHUP, note_signal);
}

int interrupted_by() { return caught_signal; }

}  // namespace advsim::command
