#include "models/control/remedy.hpp"

#include "models/adv728x/map_tracker.hpp"

namespace advsim::adv728x {

namespace {

class WriteList {
 public:
  WriteList(bool alsb, Registers& registers) : main_(main_device(alsb)), registers_(registers) {}

  /// Sends the register that holds `field` as it now stands.
  void send(const Field& field) {
    if (field.map() == static_cast<int>(Map::csi)) {
      if (registers_[user::CSI_TX_SLAVE_ADDR] == 0) {
        registers_.set(user::CSI_TX_SLAVE_ADDR, recommended_csi_device);
        send(user::CSI_TX_SLAVE_ADDR);
      }
      append(registers_[user::CSI_TX_SLAVE_ADDR], field);
      return;
    }
    if (selected_page(registers_) != Map::user) {
      registers_.at(Map::user, user::SUB_USR_EN.address()) = 0;
      append(main_, user::SUB_USR_EN);
    }
    append(main_, field);
  }

  const std::string& text() const { return text_; }

 private:
  void append(int device, const Field& field) {
    mpu::append_write(text_, device, field.address(),
                      registers_.at(static_cast<Map>(field.map()), field.address()));
  }

  int main_;
  Registers& registers_;
  std::string text_;
};

}  // namespace

std::string writes_for(bool alsb, Registers registers, std::initializer_list<FieldValue> changes) {
  WriteList list(alsb, registers);
  mpu::apply_changes(registers, changes, [&](const Field& field) { list.send(field); });
  return list.text();
}

}  // namespace advsim::adv728x
