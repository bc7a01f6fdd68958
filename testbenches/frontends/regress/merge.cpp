#include "advsim/testbenches/frontends/regress/merge.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "advsim/models/core/input_error.hpp"
#include "advsim/testbenches/frontends/regress/folder.hpp"

namespace advsim::regress {

std::vector<Record> read_shards(const std::vector<std::string>& folders) {
  std::vector<Record> shards;
  for (const std::string& folder : folders) {
    Record record = read_finished(folder);
    const Shard& shard = record.shard;
    for (std::size_t i = 0; i < shards.size(); ++i) {
      if (record.plan != shards[i].plan || shard.count != shards[i].shard.count) {
        throw InputError(folder, "this is of another regression than " + folders[i] +
                                     ": their scenarios, filters or numbers of shards differ");
      }
      if (shard.number == shards[i].shard.number) {
        throw InputError(folder, fmt::format("shard {}/{} is also in {}", shard.number, shard.count,
                                             folders[i]));
      }
    }
    shards.push_back(std::move(record));
  }
  return shards;
}

Record merge(const std::vector<Record>& shards) {
  Record merged;
  merged.plan = shards.at(0).plan;
  std::vector<bool> present(shards[0].shard.count);
  for (const Record& record : shards) {
    merged.cases.insert(merged.cases.end(), record.cases.begin(), record.cases.end());
    present.at(record.shard.number - 1) = true;
  }
  for (std::size_t i = 0; i < present.size(); ++i) {
    if (present[i]) continue;
    CaseResult& lost = merged.cases.emplace_back();
    lost.index = i;
    lost.name = fmt::format("shard {}/{}", i + 1, present.size());
    lost.why = "its results were not among those merged";
  }
  std::stable_sort(merged.cases.begin(), merged.cases.end(),
                   [](const CaseResult& a, const CaseResult& b) { return a.index < b.index; });
  return merged;
}

}  // namespace advsim::regress
