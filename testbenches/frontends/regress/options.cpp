#include "advsim/testbenches/frontends/regress/options.hpp"

#include <fmt/core.h>
#include <sched.h>

#include <algorithm>
#include <charconv>

#include "advsim/testbenches/board/options/arguments.hpp"

namespace advsim::regress {

namespace {

using command::Arguments;

command::po::options_description described_options() {
  using command::many;
  using command::one;
  command::po::options_description options(command::help_width);
  // clang-format off
  options.add_options()
      ("out", one("DIR"), "gets junit.xml, index.html, coverage.json, regress.json and a folder for each case")
      ("jobs,j", one("N"), "run this many cases at once (default: the CPUs that it may use)")
      ("timeout", one("T"), "the wall-clock limit for each case, such as 90s; by default the scenario's own, or 600s")
      ("filter", many("TEXT"), "only cases whose line in --list holds this, with * and ? as wildcards. Repeat it to take more")
      ("tag", many("TAG"), "only cases with this tag. Repeat it to take more")
      ("exclude", many("TEXT"), "leave out the cases that --filter TEXT would take")
      ("exclude-tag", many("TAG"), "leave out cases with this tag")
      ("rerun", one("DIR"), "only cases that failed, or were not run, in the regression in DIR")
      ("case", one("VARIANT"), "only this point of a matrix, as it stands in the brackets")
      ("shard", one("I/N"), "only every Nth case, from the Ith on; I counts from 1")
      ("strict", "fail a case on any warning that it neither waives nor expects")
      ("fail-fast", "start no more cases after the first failure")
      ("min-coverage", one("PERCENT"), "fail unless this share of each part's fields was touched")
      ("list", "check the scenarios and their files, and name the cases, but run none")
      ("merge", "join the results of shards; the paths are their folders")
      ("keep-video", "keep the video.raw of cases that pass")
      ("update-goldens", "write each golden picture and hash that is missing or not met, and list the changes")
      ("slurm", "run as a Slurm job array, wait for it and merge its results")
      ("tasks", one("N"), "the size of that array (default: a task for each case, up to 100)")
      ("sbatch", many("OPTION"), "one more option for sbatch, as in --sbatch=--partition=sim")
      ("quiet,q", "print only failures and the totals")
      ("help,h", "show this help");
  // clang-format on
  return options;
}

constexpr const char* regress_usage =
    "Usage: advsim regress PATH... --out DIR\n"
    "       advsim regress --merge SHARD-DIR... --out DIR\n\n"
    "Runs scenario files, and every .yaml or .yml file below a folder.\n\n"
    "Exit status: 0 no case failed; 1 one did; 2 bad usage or input.\n";

std::size_t usable_cpus() {
  cpu_set_t cpus;
  return sched_getaffinity(0, sizeof cpus, &cpus) == 0 ? CPU_COUNT(&cpus) : 1;
}

std::size_t read_positive(const Arguments& arguments, const std::string& name, std::size_t most,
                          std::size_t otherwise) {
  const std::size_t number = arguments.number(name, most, otherwise);
  if (number == 0) throw InputError("--" + name, "it must be at least 1");
  return number;
}

Shard read_shard(const std::string& text) {
  Shard shard{0, 0};
  const char* end = text.data() + text.size();
  const char* slash = std::from_chars(text.data(), end, shard.number).ptr;
  if (*slash != '/' || std::from_chars(slash + 1, end, shard.count).ptr != end ||
      shard.number == 0 || shard.number > shard.count || shard.count > most_shards) {
    throw InputError("--shard", fmt::format("'{}' is not I/N, with I from 1 to N and N at most {}",
                                            text, most_shards));
  }
  return shard;
}

double read_min_coverage(const Arguments& arguments) {
  arguments.forbid({"shard"},
                   "a shard has only some of the coverage; give --min-coverage to --merge");
  const std::string& text = arguments.text("min-coverage");
  const char* end = text.data() + text.size() - (text.back() == '%' ? 1 : 0);
  double percent = 0;
  const bool is_whole = std::from_chars(text.data(), end, percent).ptr == end;
  if (is_whole && percent > 0 && percent <= 100) return percent;
  throw InputError("--min-coverage", "'" + text + "' is not a percentage above 0 and up to 100");
}

Selection read_selection(const Arguments& arguments) {
  Selection selection{arguments.all("path")};
  if (selection.paths.empty()) throw InputError("give a file or a folder; see --help");
  const auto read_words = [&arguments](const std::string& name) {
    std::vector<std::string> words = arguments.all(name);
    if (std::count(words.begin(), words.end(), "") != 0)
      throw InputError("--" + name, "it is empty");
    return words;
  };
  selection.filters = read_words("filter");
  selection.tags = read_words("tag");
  selection.excluded = read_words("exclude");
  selection.excluded_tags = read_words("exclude-tag");
  selection.strict = arguments.has("strict");
  if (arguments.has("rerun")) selection.rerun = arguments.text("rerun");
  if (arguments.has("case")) selection.variant = arguments.text("case");
  if (arguments.has("timeout")) {
    selection.timeout = command::parse_time("--timeout", arguments.text("timeout"));
    if (selection.timeout == 0) throw InputError("--timeout", "it must be more than 0");
  }
  return selection;
}

SlurmOptions read_slurm(const Arguments& arguments, const Options& options) {
  arguments.forbid({"shard"}, "--slurm makes its own shards; see --tasks");
  SlurmOptions slurm{read_positive(arguments, "tasks", most_shards, 100), arguments.all("sbatch"),
                     options.selection.words()};
  for (const std::string& option : slurm.sbatch) {
    if (option.rfind('-', 0) != 0)
      throw InputError("--sbatch", "'" + option + "' is not an option, such as --time=10");
  }
  // Not every cluster keeps a task to the CPUs that it asked for.
  const std::size_t parallel = arguments.has("jobs") ? options.local.parallel : 1;
  slurm.words.push_back(fmt::format("--jobs={}", parallel));
  slurm.sbatch.insert(slurm.sbatch.begin(), fmt::format("--cpus-per-task={}", parallel));
  if (options.local.keep_video) slurm.words.emplace_back("--keep-video");
  if (options.local.fail_fast) slurm.words.emplace_back("--fail-fast");
  return slurm;
}

}  // namespace

std::optional<Options> read_options(const std::vector<std::string>& words) {
  command::po::options_description all = described_options();
  all.add_options()("path", command::many("PATH"));
  const Arguments arguments(words, all, "path");
  if (arguments.has("help")) {
    fmt::print("{}", command::help_text(regress_usage, described_options()));
    return std::nullopt;
  }

  Options options;
  options.selection = read_selection(arguments);
  options.list = arguments.has("list");
  options.merge = arguments.has("merge");
  options.quiet = arguments.has("quiet");
  if (options.merge) {
    arguments.forbid({"jobs", "timeout", "filter", "case", "shard", "list", "keep-video", "slurm",
                      "tag", "exclude", "exclude-tag", "rerun", "strict", "fail-fast"},
                     "--merge runs no case");
  }
  if (!options.list) options.out = arguments.text("out");
  if (arguments.has("shard")) options.shard = read_shard(arguments.text("shard"));
  options.local.parallel = read_positive(arguments, "jobs", 1000, usable_cpus());
  options.local.keep_video = arguments.has("keep-video");
  options.local.strict = options.selection.strict;
  options.local.fail_fast = arguments.has("fail-fast");
  options.local.update_goldens = arguments.has("update-goldens");
  if (options.local.update_goldens)
    arguments.forbid({"merge", "shard", "slurm", "list"},
                     "--update-goldens runs its cases here, so that they can agree");
  if (arguments.has("min-coverage")) options.min_coverage = read_min_coverage(arguments);
  if (arguments.has("slurm")) {
    options.slurm = read_slurm(arguments, options);
  } else {
    arguments.forbid({"tasks", "sbatch"}, "this needs --slurm");
  }
  return options;
}

}  // namespace advsim::regress
