#include "advsim/models/protocols/hdcp/port_layout.hpp"

#include <openssl/evp.h>

#include <array>
#include <stdexcept>

namespace advsim::hdcp {

Bytes to_bytes(std::uint64_t value, std::size_t size) {
  Bytes bytes(size);
  for (std::size_t i = 0; i < size; ++i) bytes[i] = static_cast<std::uint8_t>(value >> 8 * i);
  return bytes;
}

std::uint64_t from_bytes(const std::uint8_t* bytes, std::size_t size) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < size; ++i) value |= std::uint64_t{bytes[i]} << 8 * i;
  return value;
}

Bytes ksv_list_hash(const Bytes& list, int bstatus, std::uint64_t m0) {
  Bytes message = list;
  for (const Bytes& part : {to_bytes(bstatus, port::bstatus.size), to_bytes(m0, sizeof m0)}) {
    message.insert(message.end(), part.begin(), part.end());
  }
  std::array<unsigned char, EVP_MAX_MD_SIZE> digest{};
  if (EVP_Digest(message.data(), message.size(), digest.data(), nullptr, EVP_sha1(), nullptr) != 1)
    throw std::runtime_error("OpenSSL cannot compute SHA-1");

  // SHA-1 gives each of its words high byte first, and the port low byte first.
  Bytes v(port::v.size);
  for (std::size_t i = 0; i < v.size(); ++i) v[i] = digest[i ^ 3];
  return v;
}

}  // namespace advsim::hdcp
