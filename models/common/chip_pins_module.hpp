#pragma once

#include <map>
#include <memory>
#include <string>
#include <systemc>
#include <utility>

#include "advsim/models/protocols/bt656/ports_module.hpp"
#include "advsim/models/protocols/dphy/transmitter_module.hpp"
#include "advsim/models/protocols/hdmi/ports_module.hpp"
#include "advsim/models/protocols/i2s/ports_module.hpp"
#include "advsim/models/protocols/mhl/ports_module.hpp"

namespace advsim {

/// A chip module's own ports. The first of() for a block's port, which must be in the chip's
/// constructor, makes the chip's and binds the two. Later calls give the same one.
class ChipPins {
 public:
  // Each has the block's name for it, unless it is given another.
  template <class T>
  InPin<T>& of(InPin<T>& inner, const char* name = nullptr) {
    return own<InPin<T>>(
        &inner, [&](auto& outer) { inner.bind(outer); }, name != nullptr ? name : inner.basename(),
        inner.idle());
  }
  template <class T>
  OutPin<T>& of(OutPin<T>& inner, const char* name = nullptr) {
    return own<OutPin<T>>(
        &inner, [&](auto& outer) { inner.bind(outer); }, name != nullptr ? name : inner.basename());
  }
  template <class Interface>
  sc_core::sc_export<Interface>& of(sc_core::sc_export<Interface>& inner, const char* name) {
    return own<sc_core::sc_export<Interface>>(
        &inner, [&](auto& outer) { outer.bind(inner); }, name);
  }

  Bt656Outputs& of(Bt656Outputs& inner);
  Bt656Inputs& of(Bt656Inputs& inner);
  /// `letter` goes into the pins' names.
  DphyOutputs& of(DphyTransmitterModule& inner, const std::string& letter);
  TmdsInputs& of(TmdsInputs& inner);
  MhlInputs& of(MhlInputs& inner);
  I2sOutputs& of(I2sOutputs& inner);

  /// For any other group: an Outer made from `arguments`, and given to `bind`.
  template <class Outer, class Bind, class... Arguments>
  Outer& own(const void* inner, Bind bind, Arguments&&... arguments) {
    std::shared_ptr<void>& outer = outers_[inner];
    if (!outer) {
      outer = std::make_shared<Outer>(std::forward<Arguments>(arguments)...);
      bind(*static_cast<Outer*>(outer.get()));
    }
    return *static_cast<Outer*>(outer.get());
  }

 private:
  std::map<const void*, std::shared_ptr<void>> outers_;
};

/// A handler for a chip's In<T> that passes each item on to a block's.
template <class T>
auto passing_to(In<T>& inner) {
  return [&inner](const T& item) { inner->put(item); };
}

}  // namespace advsim
