#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace sparqlens::platform {

/// A file that is open for reading, or standard input for "-". Throws std::system_error.
class InputFile {
 public:
  explicit InputFile(const std::string& path);
  ~InputFile();
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  /// Waits for the next bytes, which are valid until the next call. Gives none at the end.
  std::string_view read_block();
  /// Whether `read_block` would not have to wait.
  bool is_ready() const;

 private:
  static constexpr std::size_t block_bytes = std::size_t{128} << 10U;

  std::unique_ptr<char[]> block_ = std::make_unique_for_overwrite<char[]>(block_bytes);
  int descriptor_;
};

/// What a message calls the path.
std::string name_of_input(const std::string& path);
/// Throws std::runtime_error, which reads `cannot read NAME: cause`.
std::string read_bytes(const std::string& path);
/// Nothing for a pipe or a device, and 0 for what is not there.
std::optional<std::uint64_t> size_of_input(const std::string& path);
bool input_is_terminal();

/// Without `.` and `..`, and without a slash at its end. Links are not followed.
std::string absolute_path(const std::string& path);

}  // namespace sparqlens::platform
