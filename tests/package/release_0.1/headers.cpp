#include "models/base/block_module.hpp"
#include "models/base/finding.hpp"
#include "models/base/margins_module.hpp"
#include "models/base/rule_policy.hpp"
#include "models/chips/adv728x_module.hpp"
#include "models/chips/adv7480_module.hpp"
#include "testbenches/checkers/checkers_module.hpp"
#include "testbenches/kit/harness_module.hpp"

int sc_main(int, char**) {
  advsim::Adv7480Module chip("chip", advsim::Adv7480Options{});
  advsim::Harness board("board", chip, "--hdmi pattern:bars --mode 64x16", advsim::HarnessParts{});
  advsim::I2cCheckerModule checker("checker");
  advsim::InPin<bool>& reset = chip.RESET;
  advsim::set_rule_policy(checker, advsim::RulePolicy().make_fatal("I2C-TIMING"));
  sc_core::sc_start(70, sc_core::SC_MS);
  const advsim::FindingLog findings = advsim::collect_findings(chip);
  const advsim::MarginLog margins = advsim::collect_margins(checker);
  const advsim::Frame& frame = board.last_frame();
  const bool quiet = !findings.has(advsim::Severity::warning) && margins.all().empty();
  return reset.read() && quiet && frame.width == 64 && chip.diagnose().empty() ? 0 : 1;
}
