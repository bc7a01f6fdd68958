#include "advsim/testbenches/frontends/regress/expectations/goldens.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <fstream>
#include <iomanip>
#include <map>
#include <set>
#include <utility>

#include "advsim/stimuli/files/picture/png.hpp"
#include "advsim/testbenches/frontends/regress/expectations/replace_files.hpp"
#include "advsim/testbenches/frontends/regress/scenario/rewrite.hpp"
#include "advsim/testbenches/frontends/regress/scenario/scenario.hpp"
#include "advsim/testbenches/report/output_folder.hpp"

namespace advsim::scenario {

namespace {

constexpr const char* notes_name = "goldens.txt";
constexpr TextKind golden_file{"a golden picture", std::size_t{256} << 20};

/// A line of those notes.
struct Claim {
  enum Kind : char { input = 'i', picture = 'p', hash = 'h' };

  char kind = input;
  std::string file{};  ///< With no link in its path.
  std::size_t ordinal = 0;
  std::string place{};
  std::string title{};
  std::string was{};
  std::string now{};
  std::string new_png{};
};

std::ostream& operator<<(std::ostream& out, const Claim& claim) {
  out << claim.kind << ' ' << claim.ordinal;
  for (const std::string* text :
       {&claim.file, &claim.place, &claim.title, &claim.was, &claim.now, &claim.new_png})
    out << ' ' << std::quoted(*text);
  return out << '\n';
}

std::istream& operator>>(std::istream& in, Claim& claim) {
  in >> claim.kind >> claim.ordinal;
  for (std::string* text :
       {&claim.file, &claim.place, &claim.title, &claim.was, &claim.now, &claim.new_png})
    in >> std::quoted(*text);
  return in;
}

std::string real_path(const std::string& path) {
  return std::filesystem::weakly_canonical(std::filesystem::absolute(path));
}

std::string shown_path(const std::string& path) { return std::filesystem::proximate(path); }

std::vector<Claim> read_claims(const std::vector<std::string>& case_folders) {
  std::vector<Claim> claims;
  for (const std::filesystem::path folder : case_folders) {
    std::ifstream notes(folder / notes_name);
    while (notes.is_open() && !(notes >> std::ws).eof()) {
      Claim& claim = claims.emplace_back();
      if (!(notes >> claim))
        throw InputError(folder / notes_name, "it is damaged; run the case again");
      claim.place = shown_path(claim.place);
      claim.new_png = folder / claim.new_png;
    }
  }
  return claims;
}

/// One claim for each golden that is to change.
std::vector<Claim> agreed_changes(const std::vector<Claim>& claims) {
  std::set<std::string> inputs;
  std::map<std::pair<std::string, std::size_t>, const Claim*> firsts;
  for (const Claim& claim : claims) {
    if (claim.kind == Claim::input) {
      inputs.insert(claim.file);
      continue;
    }
    const Claim& first = *firsts.try_emplace({claim.file, claim.ordinal}, &claim).first->second;
    if (first.now == claim.now) continue;
    throw InputError(
        claim.place,
        fmt::format(
            "'{}' and '{}' ({}) disagree about {}; give each its own, as by a name of the matrix",
            claim.title, first.title, first.place,
            claim.kind == Claim::hash ? "the hash" : shown_path(claim.file)));
  }
  std::vector<Claim> changes;
  for (const auto& [where, claim] : firsts) {
    if (claim->now.empty()) continue;
    if (inputs.count(claim->file) != 0)
      throw InputError(claim->place,
                       shown_path(claim->file) + " is also an input, so it is not replaced");
    changes.push_back(*claim);
  }
  return changes;
}

std::string with_new_hash(const std::string& bytes, const Claim& claim) {
  std::optional<std::string> changed =
      with_text_changed(bytes, claim.ordinal, claim.was, claim.now);
  if (!changed) {
    throw InputError(
        claim.place,
        "the hash is not written out in one piece, or the file has changed since the case ran");
  }
  parse_scenarios(*changed, shown_path(claim.file));  // The value may have other uses.
  return std::move(*changed);
}

}  // namespace

void record_goldens(const CaseGoldens& of_case, command::OutputFolder& folder) {
  std::ostream& notes = folder.open(notes_name);
  const std::string scenario = real_path(of_case.scenario);
  for (const std::string& input : of_case.inputs)
    notes << Claim{Claim::input, real_path(input), 0, scenario};
  int pictures = 0;
  for (const Golden& golden : of_case.goldens) {
    if (!of_case.passed && !golden.now.empty()) continue;
    Claim claim{
        Claim::hash,   scenario,   golden.ordinal, fmt::format("{}:{}", scenario, golden.line),
        of_case.title, golden.was, golden.now};
    if (!golden.png.empty()) {
      claim.kind = Claim::picture;
      claim.file = real_path(golden.png);
    }
    if (const html::Image& image = golden.picture; !image.rgb.empty()) {
      claim.new_png = fmt::format("golden-{}.png", ++pictures);
      write_png(folder.partial_path(claim.new_png), image.width, image.height, image.rgb);
    }
    notes << claim;
  }
}

std::vector<std::string> update_goldens(const std::vector<std::string>& case_folders) {
  std::map<std::string, std::string> contents;
  std::vector<std::string> lines;
  for (const Claim& claim : agreed_changes(read_claims(case_folders))) {
    if (claim.kind == Claim::picture) {
      contents[claim.file] = read_whole_file(claim.new_png, golden_file);
      lines.push_back(fmt::format("{}: wrote {}, for which the case got {}", claim.place,
                                  shown_path(claim.file), claim.was));
      continue;
    }
    std::string& bytes = contents[claim.file];
    if (bytes.empty()) bytes = read_whole_file(claim.file, scenario_file);
    bytes = with_new_hash(bytes, claim);
    lines.push_back(fmt::format("{}: sha256 {} is now {}", claim.place, claim.was, claim.now));
  }
  replace_files(contents);
  return lines;
}

}  // namespace advsim::scenario
