#include "advsim/models/adv728x/control/remedy.hpp"

#include <array>

#include "advsim/models/adv728x/registers/description.hpp"
#include "advsim/models/adv728x/registers/map_tracker.hpp"

namespace advsim::adv728x {

namespace {

class WriteList {
 public:
  WriteList(bool alsb, Registers& registers) : main_(main_device(alsb)), registers_(registers) {}

  /// Sends the register that holds `field` as it now stands.
  void send(const Field& field) {
    const auto map = static_cast<Map>(field.map());
    if (is_main_page(map)) {
      select(map);
      append(main_, field);
      return;
    }
    const Field& address = map == Map::csi ? user::CSI_TX_SLAVE_ADDR : user::VPP_SLAVE_ADDR;
    if (registers_[address] == 0) {
      registers_.set(address, map == Map::csi ? recommended_csi_device : recommended_vpp_device);
      select(Map::user);
      append(main_, address);
    }
    append(registers_[address], field);
  }

  std::string finish() {
    if (turned_) select(Map::user);
    return text_;
  }

 private:
  void select(Map page) {
    constexpr std::array<std::uint8_t, 4> codes{0x00, 0x20, 0x40, 0x80};
    turned_ = page != Map::user;
    if (selected_page(registers_) == page) return;
    registers_.at(Map::user, user::SUB_USR_EN.address()) = codes.at(static_cast<std::size_t>(page));
    append(main_, user::SUB_USR_EN);
  }

  void append(int device, const Field& field) {
    host_port::append_write(text_, device, field.address(),
                            registers_.at(static_cast<Map>(field.map()), field.address()));
  }

  int main_;
  Registers& registers_;
  std::string text_;
  bool turned_ = false;
};

}  // namespace

std::string writes_for(bool alsb, Registers registers, const host_port::Changes& changes) {
  WriteList list(alsb, registers);
  host_port::apply_changes(registers, changes, [&](const Field& field) { list.send(field); });
  return list.finish();
}

}  // namespace advsim::adv728x
