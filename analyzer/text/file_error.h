#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>

namespace sparqlens {

/// A fault in a file. Its message names the file, the place if there is one, and the cause.
struct FileError : std::runtime_error {
  explicit FileError(const std::string& message, std::string path = {}, std::uint64_t line = 1)
      : std::runtime_error(message), path(std::move(path)), line(line) {}

  std::string path;
  std::uint64_t line;
};

}  // namespace sparqlens
