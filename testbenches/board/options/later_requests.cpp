#include "advsim/testbenches/board/options/later_requests.hpp"

namespace advsim {

LaterRequests::LaterRequests(const BoardSetup& first)
    : part_(part_of(first)), seed_(seed_of(first)) {
  std::visit(ByFamily{[this](const Adv728xSetup& setup) { levels_ = setup.levels; },
                      [this](const Adv7480Setup& setup) { builtins_ = setup.builtins; }},
             first);
}

Request LaterRequests::read_sources(std::vector<std::string> words) {
  if (!read_arguments(FrontEnd::attach, words).has("seed"))
    words.insert(words.begin(), {"--seed", std::to_string(seed_)});
  Request request = read_request(FrontEnd::attach, read_arguments(FrontEnd::attach, words, part_));
  const BoardSetup& sources = request.board;
  const SourceStatus status = sources_of(sources);
  if (!status.video && !status.cec_peer) {
    throw InputError(is_adv728x(part_)
                         ? "there is no source: give --ain1 or the like"
                         : "there is no source: give --hdmi, --mhl, --pixel-in or --cec-peer");
  }
  if (!status.video) return request;
  std::visit(
      ByFamily{[this](const Adv728xSetup& setup) { levels_ = setup.levels; },
               [this](const Adv7480Setup& setup) { builtins_.lanes = setup.builtins.lanes; }},
      sources);
  return request;
}

ScriptPlan LaterRequests::read_script(const std::string& spec, bool alsb_high) const {
  return is_adv728x(part_) ? plan_scripts(part_, {spec}, alsb_high, levels_)
                           : plan_adv7480_scripts({spec}, alsb_high, builtins_);
}

}  // namespace advsim
