#include "advsim.h"

#include <algorithm>
#include <cstdio>
#include <new>
#include <utility>

#include "advsim/models/core/input_error.hpp"
#include "advsim/testbenches/frontends/c/hosted_board.hpp"

using advsim::c_api::ApiError;
using advsim::c_api::HostedBoard;
using advsim::c_api::require;

namespace advsim::c_api {

/// A finding in the header's form, with the text that that points to.
class ShownFinding {
 public:
  const advsim_finding* show(const std::vector<Finding>& findings, std::size_t index) {
    if (index >= findings.size()) throw ApiError(ADVSIM_ERROR_END, "there are no more");
    finding_ = findings[index];
    text_ = to_string(finding_);
    view_ = {finding_.id.c_str(),
             static_cast<int>(finding_.severity),
             finding_.time,
             finding_.count,
             finding_.subject.c_str(),
             finding_.message.c_str(),
             finding_.remedy.c_str(),
             text_.c_str()};
    return &view_;
  }

 private:
  Finding finding_;
  std::string text_;
  advsim_finding view_{};
};

static_assert(static_cast<int>(Severity::note) == ADVSIM_NOTE &&
              static_cast<int>(Severity::warning) == ADVSIM_WARNING &&
              static_cast<int>(Severity::error) == ADVSIM_ERROR);

}  // namespace advsim::c_api

struct advsim_chip {
  advsim_chip(const char* name, const char* options) : host(name, options) {}
  explicit advsim_chip(const HostedBoard& original) : host(original) {}

  HostedBoard host;
  // What has been handed out.
  std::string message;
  advsim_frame frame{};
  advsim_audio audio{};
  advsim::c_api::ShownFinding finding;
  advsim::c_api::ShownFinding reason;
};

namespace {

/// No exception gets past this. `tell` is given the reason for a failure.
template <class Body, class Tell>
advsim_status guarded(Body body, Tell tell) noexcept {
  const auto fail = [&tell](advsim_status status, const char* reason) {
    try {
      tell(reason);
      return status;
    } catch (...) {
      return static_cast<advsim_status>(ADVSIM_ERROR_MEMORY);
    }
  };
  try {
    body();
    return ADVSIM_OK;
  } catch (const ApiError& error) {
    return fail(error.status, error.what());
  } catch (const advsim::InputError& error) {
    return fail(ADVSIM_ERROR_INPUT, error.what());
  } catch (const advsim::OutputError& error) {
    return fail(ADVSIM_ERROR_OUTPUT, error.what());
  } catch (const std::bad_alloc&) {
    return fail(ADVSIM_ERROR_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return fail(ADVSIM_ERROR_INTERNAL, error.what());
  } catch (...) {
    return fail(ADVSIM_ERROR_INTERNAL, "an unknown exception");
  }
}

template <class Body>
advsim_status on_chip(advsim_chip* chip, Body body) noexcept {
  if (chip == nullptr) return ADVSIM_ERROR_ARGUMENT;
  return guarded([&] { body(chip->host); }, [chip](const char* reason) { chip->message = reason; });
}

/// Checks a place for a result, and leaves it null in case the call fails.
template <class T>
void prepare_result(T** result) {
  require(result != nullptr, "the pointer for the result is null");
  *result = nullptr;
}

void require_in_time(bool in_time, const char* what, advsim_time timeout) {
  if (in_time) return;
  throw ApiError(ADVSIM_ERROR_TIMEOUT,
                 std::string(what) + " within " + advsim::format_time(timeout));
}

void require_bytes(const void* bytes, std::size_t length) {
  require(bytes != nullptr, "the buffer is null");
  require(length >= 1 && length <= ADVSIM_MAX_TRANSFER, "the length is not from 1 to 65535");
}

std::uint8_t checked_address(unsigned address) {
  require(address <= 0x7F, "the I2C address is over 7 bits; halve an 8-bit one");
  return static_cast<std::uint8_t>(address);
}

advsim::I2cMessage register_choice(unsigned address, unsigned first) {
  require(first <= 0xFF, "the register is over 0xFF");
  return advsim::I2cMessage::write(checked_address(address), {static_cast<std::uint8_t>(first)});
}

advsim::I2cTransfer checked_transfer(const advsim_i2c_message* messages, std::size_t count) {
  require(messages != nullptr, "the messages are null");
  require(count >= 1 && count <= ADVSIM_MAX_TRANSFER, "the count is not from 1 to 65535");
  advsim::I2cTransfer transfer;
  std::size_t total = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const auto& [address, flags, data, length] = messages[i];
    require((flags & ~ADVSIM_I2C_READ) == 0, "a message has an unknown flag");
    if (flags != 0 || length != 0) require_bytes(data, length);
    total += length;
    require(total <= ADVSIM_MAX_TRANSFER, "the messages hold over 65535 bytes");
    transfer.push_back(
        flags != 0 ? advsim::I2cMessage::read(checked_address(address), length)
                   : advsim::I2cMessage::write(checked_address(address), {data, data + length}));
  }
  return transfer;
}

}  // namespace

extern "C" {

int advsim_api_version() { return ADVSIM_API_VERSION; }

const char* advsim_version() { return ADVSIM_RELEASE; }

const char* advsim_status_name(advsim_status status) {
  switch (status) {
    case ADVSIM_OK: return "ADVSIM_OK";
    case ADVSIM_ERROR_ARGUMENT: return "ADVSIM_ERROR_ARGUMENT";
    case ADVSIM_ERROR_INPUT: return "ADVSIM_ERROR_INPUT";
    case ADVSIM_ERROR_TIMEOUT: return "ADVSIM_ERROR_TIMEOUT";
    case ADVSIM_ERROR_END: return "ADVSIM_ERROR_END";
    case ADVSIM_ERROR_NACK_ADDRESS: return "ADVSIM_ERROR_NACK_ADDRESS";
    case ADVSIM_ERROR_NACK_DATA: return "ADVSIM_ERROR_NACK_DATA";
    case ADVSIM_ERROR_BUS_STUCK: return "ADVSIM_ERROR_BUS_STUCK";
    case ADVSIM_ERROR_SCRIPT: return "ADVSIM_ERROR_SCRIPT";
    case ADVSIM_ERROR_MEMORY: return "ADVSIM_ERROR_MEMORY";
    case ADVSIM_ERROR_INTERNAL: return "ADVSIM_ERROR_INTERNAL";
    case ADVSIM_ERROR_FATAL: return "ADVSIM_ERROR_FATAL";
    case ADVSIM_ERROR_OUTPUT: return "ADVSIM_ERROR_OUTPUT";
    case ADVSIM_ERROR_STRICT: return "ADVSIM_ERROR_STRICT";
    default: return "an unknown status";
  }
}

const char* advsim_message(const advsim_chip* chip) {
  return chip != nullptr ? chip->message.c_str() : "the chip is null";
}

advsim_status advsim_create(const char* name, const char* options, advsim_chip** chip,
                            char* message, size_t message_size) {
  const auto tell = [=](const char* reason) {
    if (message != nullptr) std::snprintf(message, message_size, "%s", reason);
  };
  tell("");
  return guarded(
      [&] {
        prepare_result(chip);
        require(name != nullptr, "the chip's name is null");
        require(options != nullptr, "the options are null; for none, give \"\"");
        require(message != nullptr || message_size == 0, "the message's buffer is null");
        *chip = new advsim_chip(name, options);
      },
      tell);
}

advsim_status advsim_clone(const advsim_chip* chip, advsim_chip** copy) {
  return guarded(
      [&] {
        prepare_result(copy);
        require(chip != nullptr, "the chip is null");
        *copy = new advsim_chip(chip->host);
      },
      [](const char*) {});
}

advsim_status advsim_conclude(advsim_chip* chip) {
  return on_chip(chip, [](HostedBoard& host) { host.conclude(); });
}

advsim_status advsim_destroy(advsim_chip* chip) {
  if (chip == nullptr) return ADVSIM_ERROR_ARGUMENT;
  const advsim_status status =
      on_chip(chip, [](HostedBoard& host) { host.conclude(host.session().results() != nullptr); });
  delete chip;
  return status;
}

advsim_time advsim_now(const advsim_chip* chip) {
  return chip != nullptr ? chip->host.now() : advsim_time{ADVSIM_ERROR_ARGUMENT};
}

advsim_status advsim_advance(advsim_chip* chip, advsim_time duration) {
  return on_chip(chip, [=](HostedBoard& host) { host.wait(duration, [] { return false; }); });
}

advsim_status advsim_wait_lock(advsim_chip* chip, advsim_time timeout) {
  return on_chip(chip, [=](HostedBoard& host) {
    require_in_time(host.wait(timeout, [&] { return host.board().locked(); }), "no lock", timeout);
  });
}

advsim_status advsim_attach(advsim_chip* chip, const char* options) {
  return on_chip(chip, [=](HostedBoard& host) {
    require(options != nullptr, "the options are null");
    host.attach(options);
  });
}

advsim_status advsim_unplug(advsim_chip* chip, int input) {
  return on_chip(chip, [=](HostedBoard& host) { host.set_plugged(input, false); });
}

advsim_status advsim_plug(advsim_chip* chip, int input) {
  return on_chip(chip, [=](HostedBoard& host) { host.set_plugged(input, true); });
}

advsim_status advsim_inject(advsim_chip* chip, const char* fault) {
  return on_chip(chip, [=](HostedBoard& host) {
    require(fault != nullptr, "the fault is null");
    host.inject(fault);
  });
}

advsim_status advsim_i2c_transfer(advsim_chip* chip, const advsim_i2c_message* messages,
                                  size_t count) {
  return on_chip(chip, [=](HostedBoard& host) {
    const advsim::I2cBytes read = host.transfer(checked_transfer(messages, count));
    const std::uint8_t* next = read.data();
    for (std::size_t i = 0; i < count; ++i) {
      if (messages[i].flags != ADVSIM_I2C_READ) continue;
      std::copy_n(next, messages[i].length, messages[i].data);
      next += messages[i].length;
    }
  });
}

advsim_status advsim_i2c_write(advsim_chip* chip, unsigned address, unsigned first,
                               const uint8_t* values, size_t count) {
  return on_chip(chip, [=](HostedBoard& host) {
    require_bytes(values, count);
    advsim::I2cMessage message = register_choice(address, first);
    message.bytes.insert(message.bytes.end(), values, values + count);
    host.transfer({std::move(message)});
  });
}

advsim_status advsim_i2c_read(advsim_chip* chip, unsigned address, unsigned first, uint8_t* values,
                              size_t count) {
  return on_chip(chip, [=](HostedBoard& host) {
    require_bytes(values, count);
    const advsim::I2cMessage choice = register_choice(address, first);
    const advsim::I2cBytes read =
        host.transfer({choice, advsim::I2cMessage::read(choice.address, count)});
    std::copy(read.begin(), read.end(), values);
  });
}

advsim_status advsim_spi_transfer(advsim_chip* chip, int mode, const uint8_t* sent,
                                  uint8_t* received, size_t length) {
  return on_chip(chip, [=](HostedBoard& host) {
    require_bytes(sent, length);
    const advsim::SpiBytes reply = host.spi_transfer(mode, {sent, sent + length});
    if (received != nullptr) std::copy(reply.begin(), reply.end(), received);
  });
}

advsim_status advsim_run_script(advsim_chip* chip, const char* script) {
  return on_chip(chip, [=](HostedBoard& host) {
    require(script != nullptr, "the script's name is null");
    host.run_script(script);
  });
}

advsim_status advsim_set_pin(advsim_chip* chip, advsim_pin pin, int level) {
  return on_chip(chip, [=](HostedBoard& host) {
    require(level == 0 || level == 1, "a level is 0 or 1");
    host.set_pin(pin, level == 1);
  });
}

advsim_status advsim_set_voltage(advsim_chip* chip, advsim_pin pin, double volts) {
  return on_chip(chip, [=](HostedBoard& host) { host.set_voltage(pin, volts); });
}

advsim_status advsim_get_pin(advsim_chip* chip, advsim_pin pin, int* level) {
  return on_chip(chip, [=](HostedBoard& host) {
    require(level != nullptr, "the pointer for the result is null");
    *level = host.pin(pin) ? 1 : 0;
  });
}

advsim_status advsim_wait_interrupt(advsim_chip* chip, advsim_pin pin, advsim_trigger trigger,
                                    advsim_time timeout) {
  return on_chip(chip, [=](HostedBoard& host) {
    require_in_time(host.wait_interrupt(pin, trigger, timeout), "no interrupt", timeout);
  });
}

advsim_status advsim_next_frame(advsim_chip* chip, advsim_time timeout,
                                const advsim_frame** frame) {
  return on_chip(chip, [=](HostedBoard& host) {
    prepare_result(frame);
    require_in_time(host.wait(timeout, [&] { return !host.frames.empty(); }), "no frame", timeout);
    const auto& [item, number] = host.frames.pop();
    chip->frame = {number,
                   item->start,
                   item->time,
                   item->width,
                   item->height,
                   item->interlaced ? 1 : 0,
                   item->pixel_format.c_str(),
                   item->data.data(),
                   item->data.size(),
                   item->live ? 1 : 0};
    *frame = &chip->frame;
  });
}

advsim_status advsim_next_audio(advsim_chip* chip, advsim_time timeout,
                                const advsim_audio** audio) {
  return on_chip(chip, [=](HostedBoard& host) {
    prepare_result(audio);
    require_in_time(host.wait(timeout, [&] { return !host.audio.empty(); }), "no audio", timeout);
    const auto& [item, first] = host.audio.pop();
    chip->audio = {first,          item->time,           item->sample_rate,
                   item->channels, item->samples.data(), item->samples.size() / item->channels};
    *audio = &chip->audio;
  });
}

advsim_status advsim_discard_output(advsim_chip* chip) {
  return on_chip(chip, [](HostedBoard& host) {
    host.frames.clear();
    host.audio.clear();
  });
}

advsim_status advsim_set_queue_limit(advsim_chip* chip, advsim_queue queue, size_t limit) {
  return on_chip(chip, [=](HostedBoard& host) {
    require(queue == ADVSIM_QUEUE_FRAMES || queue == ADVSIM_QUEUE_AUDIO,
            "the queue is no ADVSIM_QUEUE_ value");
    require(limit >= 1, "the limit is 0");
    queue == ADVSIM_QUEUE_FRAMES ? host.frames.set_limit(limit) : host.audio.set_limit(limit);
  });
}

advsim_status advsim_get_finding(advsim_chip* chip, size_t index, const advsim_finding** finding) {
  return on_chip(chip, [=](HostedBoard& host) {
    prepare_result(finding);
    *finding = chip->finding.show(host.session().findings().all(), index);
  });
}

advsim_status advsim_clear_findings(advsim_chip* chip) {
  return on_chip(chip, [](HostedBoard& host) { host.session().clear_findings(); });
}

advsim_status advsim_diagnose(advsim_chip* chip, size_t index, const advsim_finding** reason) {
  return on_chip(chip, [=](HostedBoard& host) {
    prepare_result(reason);
    *reason = chip->reason.show(host.session().diagnose(host.now(), host.board()), index);
  });
}

}  // extern "C"
