#include <fmt/format.h>

#include <array>

#include "advsim/testbenches/board/options/run_options.hpp"

namespace advsim::command {

namespace {

constexpr const char* page_head = R"(# Options

Every front end reads the same words. One that cannot act on an option refuses it, with the reason. `advsim run --help`
lists the patterns, modes, faults and built-in scripts. `scripts/docs.sh` makes this page from the option table.

The columns are [`advsim run`](command.md), [a scenario](regress.md), [`advsim exec`](firmware.md),
[`advsim linux`](linux.md), [SystemC's `Harness`](systemc.md), [`advsim_create()`](c-api.md), a
[SystemVerilog](systemverilog.md) chip and checker, and new sources for a running board: `advsim_attach()` and
`advsim-bench attach`.

)";

std::string table_head() {
  std::string names = "| Option |";
  std::string rule = "|---|";
  for (const FrontEndInfo& front_end : front_end_table()) {
    names += fmt::format(" {} |", front_end.name);
    rule += "---|";
  }
  return fmt::format("{} Meaning |\n{}---|\n", names, rule);
}

std::string as_cell(std::string_view text) {
  std::string cell;
  for (const char letter : text) {
    if (letter == '|' || letter == '*') cell += '\\';
    cell += letter;
  }
  return cell;
}

std::string option_row(const Option& option) {
  std::string row =
      fmt::format("| `--{}{}{}` |", option.name, option.count == Option::flag ? "" : " ",
                  as_cell(option.value_name));
  for (const FrontEndInfo& front_end : front_end_table()) {
    const bool only_tlm = option.value == Option::Value::level && !front_end.has_levels;
    row += !takes(front_end.id, option) ? " |" : (only_tlm ? " `tlm` |" : " yes |");
  }
  return fmt::format("{} {} |\n", row, as_cell(option.help));
}

/// Of the front ends that make a board.
std::string differences() {
  std::string text =
      "\n## What differs\n\n| Front end | Ends | Level | With no `--script` | ALSB | Of `--waive` "
      "and `--fatal` | Fails |\n"
      "|---|---|---|---|---|---|---|\n";
  constexpr std::array endings{"After 3 frames", "With the program", "With the bench"};
  for (const FrontEndInfo& info : front_end_table()) {
    if (info.refusal != nullptr) continue;
    const char* strap = info.alsb_low ? "Low" : "Suits the first script";
    text += fmt::format("| {} | {} | `{}` | {} | {} | {} | {} |\n", info.name,
                        endings.at(static_cast<std::size_t>(info.ending)),
                        info.level == Level::pins ? "pins" : "tlm",
                        info.default_script ? "A built-in runs" : "None runs",
                        info.has_host ? strap : "A pin",
                        info.last_rule_wins ? "The last wins" : "A waiver wins",
                        info.programs_status ? "If the program does, or by `--fatal` or `--strict`"
                                             : "On an error");
  }
  return text;
}

}  // namespace

std::string options_page() {
  std::string page = page_head + table_head();
  for (const Option& option : option_table()) {
    if (option.help != nullptr) page += option_row(option);
  }
  return page +
         "\nA `Harness` without a host refuses `--script` and the other options of the host. "
         "`--track` and `--keep-frames` need `--out`.\n" +
         differences();
}

}  // namespace advsim::command
