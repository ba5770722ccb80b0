#include "analyzer/project/file_bytes.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <stdexcept>

namespace sparqlens::project {
namespace {

std::runtime_error unreadable(const std::string& name) {
  const int error = errno;
  return std::runtime_error(fmt::format("cannot read {}: {}", name, std::strerror(error)));
}

struct Closer {
  int descriptor;
  ~Closer() { close(descriptor); }
};

}  // namespace

std::string read_bytes(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw unreadable(path);
  const Closer closer{descriptor};
  return read_bytes(descriptor, path);
}

std::string read_bytes(int descriptor, const std::string& name) {
  std::string bytes;
  std::array<char, std::size_t{64} << 10U> block;
  while (true) {
    const ssize_t count = read(descriptor, block.data(), block.size());
    if (count == 0) return bytes;
    if (count < 0 && errno != EINTR) throw unreadable(name);
    if (count > 0) bytes.append(block.data(), static_cast<std::size_t>(count));
  }
}

}  // namespace sparqlens::project
