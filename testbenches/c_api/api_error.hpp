#pragma once

#include <stdexcept>
#include <string>

#include "testbenches/c_api/advsim.h"

namespace advsim::c_api {

/// Becomes a function's status and the chip's message.
class ApiError : public std::runtime_error {
 public:
  ApiError(advsim_status code, const std::string& message)
      : std::runtime_error(message), status(code) {}

  advsim_status status;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw ApiError(ADVSIM_ERROR_ARGUMENT, otherwise);
}

}  // namespace advsim::c_api
