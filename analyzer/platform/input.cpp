#include "analyzer/platform/input.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <system_error>

namespace sparqlens::platform {

namespace {

bool waits_for_reader(int descriptor, int milliseconds) {
  pollfd input{descriptor, POLLIN, 0};
  return poll(&input, 1, milliseconds) > 0;
}

}  // namespace

InputFile::InputFile(const std::string& path)
    : descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) throw std::system_error(errno, std::generic_category());
}

InputFile::~InputFile() { close(descriptor_); }

std::string_view InputFile::read_block() {
  while (true) {
    const ssize_t count = read(descriptor_, block_.get(), block_bytes);
    if (count >= 0) return {block_.get(), static_cast<std::size_t>(count)};
    // The writer may have made the pipe non-blocking.
    if (errno == EAGAIN) {
      waits_for_reader(descriptor_, -1);
    } else if (errno != EINTR) {
      throw std::system_error(errno, std::generic_category());
    }
  }
}

bool InputFile::is_ready() const { return waits_for_reader(descriptor_, 0); }

std::string name_of_input(const std::string& path) { return path == "-" ? "standard input" : path; }

std::string read_bytes(const std::string& path) {
  std::string bytes;
  try {
    InputFile file(path);
    for (std::string_view block; !(block = file.read_block()).empty();) bytes += block;
  } catch (const std::system_error& error) {
    throw std::runtime_error("cannot read " + name_of_input(path) + ": " + error.what());
  }
  return bytes;
}

std::optional<std::uint64_t> size_of_input(const std::string& path) {
  struct stat status {};
  if ((path == "-" ? fstat(STDIN_FILENO, &status) : stat(path.c_str(), &status)) != 0) return 0;
  if (!S_ISREG(status.st_mode)) return std::nullopt;
  return status.st_size;
}

bool input_is_terminal() { return isatty(STDIN_FILENO) != 0; }

std::string absolute_path(const std::string& path) {
  std::string whole = std::filesystem::absolute(path.empty() ? "." : path).lexically_normal();
  if (whole.size() > 1 && whole.ends_with('/')) whole.pop_back();
  return whole;
}

}  // namespace sparqlens::platform
