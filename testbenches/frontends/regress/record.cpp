#include "advsim/testbenches/frontends/regress/record.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "advsim/models/core/input_error.hpp"
#include "advsim/stimuli/files/text/text_file.hpp"

namespace advsim::regress {

namespace {

using Json = nlohmann::ordered_json;

constexpr std::array<std::string_view, 10> outcome_names{
    "passed", "failed",  "bad-input",        "error",  "timeout", "crash",
    "lost",   "skipped", "expected-failure", "not-run"};

/// These paths are deleted and copied, so each must be `depth` plain names below cases/.
std::string checked_path(const Json& json, int depth) {
  std::string text = json.get<std::string>();
  const std::filesystem::path path(text);
  const auto is_plain = [](const std::string& name) { return !name.empty() && name[0] != '.'; };
  if (std::distance(path.begin(), path.end()) != depth + 1 || *path.begin() != "cases" ||
      !std::all_of(path.begin(), path.end(), is_plain) || text.find('\0') != text.npos)
    throw InputError("'" + text + "' is no path of a case's");
  return text;
}

CaseResult case_from(const Json& json) {
  const auto text = [&json](const char* key) { return json.at(key).get<std::string>(); };
  const auto* outcome = std::find(outcome_names.begin(), outcome_names.end(), text("outcome"));
  if (outcome == outcome_names.end()) throw InputError("unknown outcome '" + text("outcome") + "'");
  return {json.at("index").get<std::size_t>(),
          text("file"),
          text("name"),
          text("repeat"),
          static_cast<Outcome>(outcome - outcome_names.begin()),
          text("why"),
          text("note"),
          json.at("seconds").get<double>(),
          text("folder").empty() ? "" : checked_path(json.at("folder"), 1),
          json.value("warnings", std::vector<std::string>()),
          json.value("unused_waivers", std::vector<std::string>())};
}

Record record_from(const Json& json) {
  if (json.at("format") != Record::format)
    throw InputError("it is of format " + json.at("format").dump());
  Record record;
  record.plan = json.at("plan").get<std::string>();
  record.shard = {json.at("shard").get<std::size_t>(), json.at("shards").get<std::size_t>()};
  const Shard& shard = record.shard;
  if (shard.number == 0 || shard.number > shard.count || shard.count > most_shards)
    throw InputError("there is no such shard");
  for (const Json& entry : json.at("cases")) record.cases.push_back(case_from(entry));
  for (const Json& entry : json.at("files")) record.files.push_back(checked_path(entry, 2));
  if (json.contains("inputs")) {
    std::vector<Input>& inputs = record.inputs.emplace();
    for (const Json& entry : json.at("inputs"))
      inputs.push_back({entry.at("path").get<std::string>(), entry.at("hash").get<std::string>()});
  }
  record.interrupted = json.value("interrupted", false);
  return record;
}

}  // namespace

std::string_view to_string(Outcome outcome) {
  return outcome_names.at(static_cast<std::size_t>(outcome));
}

bool is_failure(Outcome outcome) {
  return outcome != Outcome::passed && outcome != Outcome::skipped &&
         outcome != Outcome::expected_failure && outcome != Outcome::not_run;
}

bool was_judged(Outcome outcome) {
  return outcome == Outcome::passed || outcome == Outcome::failed ||
         outcome == Outcome::expected_failure;
}

std::string full_name(const CaseResult& result) {
  return result.file.empty() ? result.name : result.file + ": " + result.name;
}

std::optional<std::string> first_difference(const std::vector<Input>& some,
                                            const std::vector<Input>& others) {
  // Paths do not count, since each shard may have its checkout somewhere else.
  const auto [one, other] =
      std::mismatch(some.begin(), some.end(), others.begin(), others.end(),
                    [](const Input& a, const Input& b) { return a.hash == b.hash; });
  if (one == some.end() && other == others.end()) return std::nullopt;
  return some.size() >= others.size() ? one->path : other->path;
}

std::string Shard::name() const { return fmt::format("shard {}/{}", number, count); }

std::size_t Record::count(Outcome outcome) const {
  return std::count_if(cases.begin(), cases.end(),
                       [outcome](const CaseResult& result) { return result.outcome == outcome; });
}

std::size_t Record::failures() const {
  return std::count_if(cases.begin(), cases.end(),
                       [](const CaseResult& result) { return is_failure(result.outcome); });
}

int Record::exit_status() const {
  for (const CaseResult& result : cases) {
    if (result.outcome == Outcome::bad_input || result.outcome == Outcome::error) return 2;
  }
  return failures() == 0 ? 0 : 1;
}

std::string to_json(const Record& record) {
  Json cases = Json::array();
  for (const CaseResult& result : record.cases) {
    cases.push_back({{"index", result.index},
                     {"file", result.file},
                     {"name", result.name},
                     {"outcome", to_string(result.outcome)},
                     {"why", result.why},
                     {"note", result.note},
                     {"seconds", result.seconds},
                     {"folder", result.folder},
                     {"repeat", result.repeat},
                     {"warnings", result.warnings},
                     {"unused_waivers", result.unused_waivers}});
  }
  Json json{{"format", Record::format},         {"plan", record.plan},
            {"shard", record.shard.number},     {"shards", record.shard.count},
            {"cases", std::move(cases)},        {"files", record.files},
            {"interrupted", record.interrupted}};
  if (record.inputs) {
    Json& inputs = json["inputs"] = Json::array();
    for (const Input& input : *record.inputs)
      inputs.push_back({{"path", input.path}, {"hash", input.hash}});
  }
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

Record read_record(const std::filesystem::path& folder) {
  const std::string path = folder / Record::file_name;
  const std::string bytes = read_whole_file(path, {"a regression's record", 512 << 20});
  const auto shallow = [](int depth, Json::parse_event_t, Json&) {
    if (depth > 8) throw InputError("it is nested too deeply");
    return true;
  };
  try {
    return record_from(Json::parse(bytes, shallow));
  } catch (const std::exception& error) {
    throw InputError(path, std::string("not a regression's record of format 1: ") + error.what());
  }
}

}  // namespace advsim::regress
