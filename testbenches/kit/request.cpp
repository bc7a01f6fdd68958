#include "testbenches/kit/request.hpp"

#include "testbenches/options/run_options.hpp"
#include "testbenches/options/words.hpp"

namespace advsim {

command::RunRequest read_harness_request(std::string_view chip, const std::string& options,
                                         bool has_host) {
  std::vector<std::string> words = command::split_words(options);
  const command::Arguments given(words, command::run_options());
  given.forbid({"chip", "corner", "cable", "nack-absent-maps"},
               "this is for the chip's constructor");
  given.forbid({"help", "frames", "time", "simd", "out", "vcd", "trace", "track", "quiet"},
               "this is only for the advsim command");
  if (!has_host)
    given.forbid({"script", "alsb", "edid", "full-range", "spi"},
                 "this is for the host, and the harness has none");

  words.insert(words.end(), {"--chip", std::string(chip)});
  // Otherwise a built-in would be sought for the input, and there may be none.
  if (!has_host) words.insert(words.end(), {"--script", "free-run"});
  command::RunRequest request =
      command::read_run_request(command::Arguments(words, command::run_options()));
  if (!has_host) std::visit([](auto& board) { board.scripts = {}; }, request.board);
  return request;
}

}  // namespace advsim
