#include "advsim/testbenches/report/html/i2c_table.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "advsim/testbenches/report/html/page.hpp"

namespace advsim::html {

namespace {

constexpr std::size_t rows_at_start = 500;
constexpr std::size_t rows_at_end = 200;
constexpr std::size_t refusals_between = 100;

/// Two spaces part the columns of a line.
std::string_view next_column(std::string_view& rest) {
  rest.remove_prefix(std::min(rest.find_first_not_of(' '), rest.size()));
  const std::string_view column = rest.substr(0, rest.find("  "));
  rest.remove_prefix(column.size());
  return column;
}

struct LogColumns {
  explicit LogColumns(std::string_view line)
      : time(next_column(line)),
        transfer(next_column(line)),
        outcome(next_column(line)),
        names(line.substr(std::min<std::size_t>(2, line.size()))) {}

  bool refused() const { return outcome != "ACK"; }

  std::string_view time, transfer, outcome, names;
};

class LogRows {
 public:
  void show(const LogColumns& line) {
    if (gap_ != 0)
      rows.add("<tr><td><td colspan=3 class=dim>{} left out\n", counted(gap_, "transfer"));
    gap_ = 0;
    rows.add("<tr{}><td class=n>{}<td{}>{}<td>{}<td class='wide wrap'>{}\n",
             line.refused() ? " class=bad" : "", line.time,
             line.transfer.size() > 36 ? " class=wrap" : "", clipped(line.transfer, 200),
             line.outcome, clipped(line.names, 500));
  }
  void skip() { ++gap_; }

  Markup rows;

 private:
  std::size_t gap_ = 0;
};

}  // namespace

Markup i2c_table(std::istream& log) {
  LogRows shown;
  std::deque<std::string> latest;
  std::size_t count = 0;
  std::size_t refused = 0;
  std::size_t refusals_shown = 0;
  for (std::string line; std::getline(log, line);) {
    if (LogColumns(line).refused()) ++refused;
    if (++count <= rows_at_start) {
      shown.show(LogColumns(line));
      continue;
    }
    latest.push_back(line);
    if (latest.size() <= rows_at_end) continue;
    const LogColumns oldest(latest.front());
    oldest.refused() && refusals_shown++ < refusals_between ? shown.show(oldest) : shown.skip();
    latest.pop_front();
  }
  for (const std::string& line : latest) shown.show(LogColumns(line));
  if (count == 0) return {};
  return Markup(
      "<p>{}, {} refused. All are in {}.</p><div class='log mono'>{}</div>",
      counted(count, "transfer"), refused == 0 ? "none" : std::to_string(refused),
      link("i2c.log", "i2c.log"),
      table("<th class=n>Time<th>Transfer<th>Answer<th>Registers and fields", shown.rows));
}

}  // namespace advsim::html
