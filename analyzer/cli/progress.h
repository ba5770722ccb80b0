#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace sparqlens::cli {

/// One line on standard error, rewritten a few times a second.
class Progress {
 public:
  /// Stays silent unless `is_shown`. `unit` is what it counts, in the plural.
  Progress(std::span<const std::string> paths, bool is_shown, const char* unit = "queries");
  ~Progress() { clear(); }
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void update(std::uint64_t count, std::uint64_t bytes_read);
  void clear();

 private:
  using Clock = std::chrono::steady_clock;

  const char* unit_;
  bool is_shown_;
  bool is_on_screen_ = false;
  /// Unknown if a pipe is among the inputs.
  std::optional<std::uint64_t> total_bytes_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_shown_;
};

}  // namespace sparqlens::cli
