#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace sparqlens::platform {

/// The input cannot be read, or no further. The message gives the cause, without the path.
class ReadError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Gives the next bytes, valid until the next call, and none at the end. Throws ReadError.
using ByteSource = std::function<std::string_view()>;

inline constexpr std::size_t block_bytes = std::size_t{128} << 10U;

/// A file, or standard input for "-". Adds the bytes that it reads to `bytes_read`.
ByteSource file_bytes(const std::string& path, std::uint64_t& bytes_read);
/// The text must outlive the source.
ByteSource memory_bytes(std::string_view text);

/// Unpacks gzip, bzip2, xz and zstd, known by their first bytes, and passes anything else through.
/// Of damaged data, all that can be unpacked comes before the error.
ByteSource decompressed(ByteSource source);
/// Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8.
ByteSource decoded(ByteSource source);

/// Reads at least `count` bytes, if there are so many, and leaves them to be read again. An error
/// is put off until then too.
std::string peek(ByteSource& source, std::size_t count);

/// How messages and reports call a path.
std::string display_name(const std::string& path);

}  // namespace sparqlens::platform
