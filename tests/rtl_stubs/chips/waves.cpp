#include "tests/rtl_stubs/chips/waves.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <sstream>
#include <unordered_map>

namespace advsim::test {

namespace {

void record(Waves& waves, Time time, std::uint64_t levels) {
  if (!waves.empty() && waves.back().first == time) waves.pop_back();
  if (waves.empty() || waves.back().second != levels) waves.emplace_back(time, levels);
}

}  // namespace

VcdWaves read_vcd(const std::string& path, const std::vector<std::string>& names) {
  VcdWaves vcd;
  std::unordered_map<std::string, std::uint64_t> bit_of_code;
  std::uint64_t levels = 0;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (line.rfind("$var", 0) == 0) {
      std::string skipped, code, name;
      std::istringstream(line) >> skipped >> skipped >> skipped >> code >> name;
      const auto found = std::find(names.begin(), names.end(), name);
      if (found != names.end()) vcd.present |= bit_of_code[code] = 1ULL << (found - names.begin());
    } else if (line[0] == '#') {
      vcd.end = std::stoll(line.substr(1));
    } else if (line[0] == '0' || line[0] == '1') {
      const std::uint64_t bit = bit_of_code[line.substr(1)];
      levels = line[0] == '1' ? levels | bit : levels & ~bit;
      record(vcd.waves, vcd.end, levels);
    }
  }
  return vcd;
}

void write_waves(const std::string& path, const Waves& waves) {
  std::ofstream file(path);
  for (const auto& [time, levels] : waves) file << fmt::format("{} {:x}\n", time, levels);
}

Waves read_waves(const std::string& path) {
  Waves waves;
  std::ifstream file(path);
  for (std::string time, levels; file >> time >> levels;)
    record(waves, std::stoll(time), std::stoull(levels, nullptr, 16));
  return waves;
}

Waves masked(const Waves& waves, std::uint64_t mask, Time begin, Time end) {
  Waves part;
  for (const auto& [time, levels] : waves) {
    if (time < end) record(part, std::max(time, begin), levels & mask);
  }
  return part;
}

std::string first_difference(const Waves& a, const Waves& b) {
  const auto [in_a, in_b] = std::mismatch(a.begin(), a.end(), b.begin(), b.end());
  if (in_a == a.end() && in_b == b.end()) return {};
  const auto text = [](const Waves& waves, auto at) {
    return at == waves.end() ? "the end" : fmt::format("{:016x} at {} ps", at->second, at->first);
  };
  return text(a, in_a) + " against " + text(b, in_b);
}

}  // namespace advsim::test
