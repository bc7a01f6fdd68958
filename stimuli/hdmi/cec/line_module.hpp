#pragma once

#include <list>
#include <systemc>

namespace advsim {

/// A wire with a pull-up: low while anything pulls it. Attach devices during elaboration.
class CecLineModule : public sc_core::sc_module {
 public:
  sc_core::sc_signal<bool> CEC{"CEC", true};

  explicit CecLineModule(const sc_core::sc_module_name& name);

  /// For any module with the ports CEC and CEC_PULL.
  template <class Device>
  void attach(Device& device) {
    device.CEC(CEC);
    device.CEC_PULL(new_pull());
  }

  /// A signal that pulls the wire low while true, for ports with other names.
  sc_core::sc_signal<bool>& new_pull();

 private:
  void resolve();

  sc_core::sc_port<sc_core::sc_signal_in_if<bool>, 0, sc_core::SC_ZERO_OR_MORE_BOUND> pulls_{
      "pulls"};
  std::list<sc_core::sc_signal<bool>> signals_;
};

}  // namespace advsim
