#include "advsim/testbenches/frontends/regress/inputs.hpp"

#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <set>
#include <sstream>

#include "advsim/testbenches/frontends/regress/expectations/pictures.hpp"
#include "advsim/testbenches/frontends/regress/process.hpp"

namespace advsim::regress {

namespace fs = std::filesystem;

namespace {

/// Every word of a scenario that may name a file, as a path from the working folder.
std::vector<fs::path> possible_files(const scenario::Scenario& scenario) {
  std::vector<fs::path> paths;
  const fs::path folder = fs::path(scenario.file).parent_path();
  const auto add = [&](const std::string& word) {
    // A script's may be followed by its title.
    for (const std::string& name :
         std::set{word, word.substr(0, word.find('#')), word.substr(0, word.rfind('#'))}) {
      std::error_code ignored;
      if (!name.empty() && fs::exists(folder / name, ignored)) paths.push_back(folder / name);
    }
  };
  for (const scenario::Setting& setting : scenario.settings) add(setting.value);
  for (const scenario::Expectation& expectation : scenario.expectations) {
    if (const auto* check = std::get_if<scenario::PictureCheck>(&expectation.check))
      add(check->reference);
  }
  return paths;
}

/// Answers with the files, each ending in a 0, or else fails and answers with the reason.
int answer_check(const scenario::Scenario& scenario, const scenario::Runner& runner, int answer) {
  std::string text;
  int status = 0;
  try {
    for (const std::string& file : runner.check(scenario)) text += file + '\0';
  } catch (const std::exception& error) {
    text = error.what();
    status = 1;
  }
  return write(answer, text.data(), text.size()) == static_cast<ssize_t>(text.size()) ? status : 1;
}

}  // namespace

Inspection inspect(const scenario::Scenario& scenario, const scenario::Runner& runner,
                   Interruptions& interruptions) {
  Inspection inspection{possible_files(scenario)};
  const auto is_stream = [](const fs::path& path) { return fs::is_other(path); };
  if (std::any_of(inspection.files.begin(), inspection.files.end(), is_stream)) return inspection;

  Process process(interruptions,
                  [&](int answer) { return answer_check(scenario, runner, answer); });
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
  while (!process.status() && std::chrono::steady_clock::now() < deadline)
    interruptions.wait_holding(std::chrono::seconds(1));
  const std::string answer = process.answer();
  if (process.status() != 0) {
    inspection.error = answer.empty() ? scenario.file + ": its check crashed or hung" : answer;
    return inspection;
  }
  inspection.files.clear();
  std::istringstream names(answer);
  for (std::string name; std::getline(names, name, '\0');)
    inspection.files.push_back(fs::path(scenario.file).parent_path() / name);
  return inspection;
}

std::vector<fs::path> inputs_of(const std::vector<Job>& jobs, const scenario::Runner& runner,
                                Interruptions& interruptions) {
  std::vector<fs::path> inputs;
  std::set<std::vector<fs::path>> inspected;
  std::set<fs::path> seen;
  for (const Job& job : jobs) {
    if (!job.scenario) continue;
    // Every shard looks at every case, so those that name the same files are opened only once.
    std::vector<fs::path> named = possible_files(*job.scenario);
    named.emplace_back(job.scenario->file);
    if (!inspected.insert(std::move(named)).second) continue;
    for (const fs::path& file : inspect(*job.scenario, runner, interruptions).files) {
      if (fs::is_regular_file(file) && seen.insert(fs::canonical(file)).second)
        inputs.push_back(file);
    }
  }
  return inputs;
}

Input hashed(const fs::path& file) {
  // In pieces, since a video may be larger than memory.
  std::ifstream stream(file, std::ios::binary);
  std::string piece(1 << 20, '\0');
  std::string hashes;
  while (stream) {
    stream.read(piece.data(), static_cast<std::streamsize>(piece.size()));
    hashes += scenario::sha256({piece.data(), static_cast<std::size_t>(stream.gcount())});
  }
  return {file.string(), scenario::sha256(hashes)};
}

}  // namespace advsim::regress
