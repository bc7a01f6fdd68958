#include "advsim/stimuli/hdmi/cec/line_module.hpp"

#include <string>

namespace advsim {

CecLineModule::CecLineModule(const sc_core::sc_module_name& name) : sc_module(name) {
  SC_HAS_PROCESS(CecLineModule);
  SC_METHOD(resolve);
  sensitive << pulls_;
}

sc_core::sc_signal<bool>& CecLineModule::new_pull() {
  const std::string stem = std::string(basename()) + "_pull";
  pulls_(signals_.emplace_back(sc_core::sc_gen_unique_name(stem.c_str())));
  return signals_.back();
}

void CecLineModule::resolve() {
  bool pulled = false;
  for (int i = 0; i < pulls_.size(); ++i) pulled = pulled || pulls_[i]->read();
  CEC.write(!pulled);
}

}  // namespace advsim
