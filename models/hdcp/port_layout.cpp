#include "models/hdcp/port_layout.hpp"

#include <boost/uuid/detail/sha1.hpp>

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
  boost::uuids::detail::sha1 sha1;
  for (const Bytes& part : {list, to_bytes(bstatus, port::bstatus.size), to_bytes(m0, sizeof m0)}) {
    sha1.process_bytes(part.data(), part.size());
  }
  boost::uuids::detail::sha1::digest_type digest;
  sha1.get_digest(digest);

  // Boost gives five words before version 1.86, and from then on their bytes, high byte first.
  constexpr bool in_words = sizeof digest[0] == 4;
  Bytes v(port::v.size);
  for (std::size_t i = 0; i < v.size(); ++i) {
    v[i] = static_cast<std::uint8_t>(in_words ? digest[i / 4] >> 8 * (i % 4) : digest[i ^ 3]);
  }
  return v;
}

}  // namespace advsim::hdcp
