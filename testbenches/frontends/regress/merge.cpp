#include "advsim/testbenches/frontends/regress/merge.hpp"

#include <algorithm>

#include "advsim/models/core/input_error.hpp"
#include "advsim/testbenches/frontends/regress/folder.hpp"

namespace advsim::regress {

namespace {

void require_siblings(const std::string& folder, const Record& record,
                      const std::string& other_folder, const Record& other) {
  const std::string foreign = "this is of another regression than " + other_folder;
  if (record.plan != other.plan || record.shard.count != other.shard.count)
    throw InputError(folder,
                     foreign + ": their scenarios, filters, --strict or numbers of shards differ");
  if (record.inputs && other.inputs) {
    if (const auto path = first_difference(*record.inputs, *other.inputs))
      throw InputError(folder, foreign + ": " + *path + " was not the same for both");
  }
  if (record.shard.number == other.shard.number)
    throw InputError(folder, record.shard.name() + " is also in " + other_folder);
}

}  // namespace

Shards read_shards(const std::vector<std::string>& folders) {
  Shards shards;
  for (const std::string& folder : folders) {
    if (is_unfinished(folder)) {
      shards.unfinished.push_back(folder);
      continue;
    }
    Record record = read_finished(folder);
    for (const auto& [other_folder, other] : shards.finished)
      require_siblings(folder, record, other_folder, other);
    shards.finished.emplace_back(folder, std::move(record));
  }
  return shards;
}

Record merge(const Shards& shards) {
  Record merged;
  std::vector<bool> present;
  for (const auto& [folder, record] : shards.finished) {
    merged.plan = record.plan;
    if (record.inputs) merged.inputs = record.inputs;
    merged.cases.insert(merged.cases.end(), record.cases.begin(), record.cases.end());
    present.resize(record.shard.count);
    present.at(record.shard.number - 1) = true;
  }
  const auto add_lost = [&merged](std::size_t index, const std::string& name, const char* why) {
    CaseResult& lost = merged.cases.emplace_back();
    lost.index = index;
    lost.name = name;
    lost.why = why;
  };
  // An unfinished folder does not say which shard it is, so each stands for one that is missing.
  std::size_t missing = 0;
  for (std::size_t i = 0; i < present.size(); ++i) {
    if (present[i]) continue;
    ++missing;
    add_lost(i, Shard{i + 1, present.size()}.name(), "its results were not among those merged");
  }
  for (std::size_t i = missing; i < shards.unfinished.size(); ++i)
    add_lost(i, shards.unfinished[i], "no regression ran to its end there");
  std::stable_sort(merged.cases.begin(), merged.cases.end(),
                   [](const CaseResult& a, const CaseResult& b) { return a.index < b.index; });
  return merged;
}

}  // namespace advsim::regress
