#pragma once

#include <list>
#include <systemc>

namespace advsim {

/// Two wires with pull-ups: each is low while anything pulls it. Attach devices during elaboration.
class I2cBusModule : public sc_core::sc_module {
 public:
  sc_core::sc_signal<bool> SCLK{"SCLK", true};
  sc_core::sc_signal<bool> SDATA{"SDATA", true};

  explicit I2cBusModule(const sc_core::sc_module_name& name);

  /// For any module with the ports SCLK, SDATA and SDATA_PULL, such as a chip.
  template <class Slave>
  void attach_slave(Slave& slave) {
    slave.SCLK(SCLK);
    slave.SDATA(SDATA);
    slave.SDATA_PULL(new_sdata_pull());
  }

  /// For any module that also has SCLK_PULL.
  template <class Master>
  void attach_master(Master& master) {
    attach_slave(master);
    master.SCLK_PULL(new_sclk_pull());
  }

  /// A signal that pulls the wire low while true, for ports with other names.
  sc_core::sc_signal<bool>& new_sclk_pull() { return add_pull(sclk_pulls_); }
  sc_core::sc_signal<bool>& new_sdata_pull() { return add_pull(sdata_pulls_); }

 private:
  using Pulls = sc_core::sc_port<sc_core::sc_signal_in_if<bool>, 0, sc_core::SC_ZERO_OR_MORE_BOUND>;

  sc_core::sc_signal<bool>& add_pull(Pulls& pulls);
  void resolve();

  Pulls sclk_pulls_{"sclk_pulls"};
  Pulls sdata_pulls_{"sdata_pulls"};
  std::list<sc_core::sc_signal<bool>> signals_;
};

}  // namespace advsim
