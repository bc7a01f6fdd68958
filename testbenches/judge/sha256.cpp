#include "testbenches/judge/sha256.hpp"

#include <fmt/format.h>
#include <openssl/sha.h>

#include <array>
#include <stdexcept>

namespace advsim::scenario {

std::string sha256(std::string_view bytes) {
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  const auto* data = reinterpret_cast<const unsigned char*>(bytes.data());
  if (SHA256(data, bytes.size(), digest.data()) == nullptr)
    throw std::runtime_error("OpenSSL cannot compute SHA-256");
  return fmt::format("{:02x}", fmt::join(digest, ""));
}

}  // namespace advsim::scenario
