#pragma once

#include <array>
#include <cstring>
#include <string>
#include <string_view>

namespace sparqlens {

/// Gathers many short pieces for the end of a string, whose own `append` is a call for each.
class TextBuffer {
 public:
  explicit TextBuffer(std::string& out) : out_(out) {}

  [[gnu::always_inline]] TextBuffer& operator+=(std::string_view piece) {
    if (piece.size() > bytes_.size() - size_) {
      flush(piece);
    } else if (!piece.empty()) {
      std::memcpy(bytes_.data() + size_, piece.data(), piece.size());
      size_ += piece.size();
    }
    return *this;
  }

  [[gnu::always_inline]] TextBuffer& operator+=(char c) { return *this += std::string_view(&c, 1); }

  char back() const { return size_ > 0 ? bytes_[size_ - 1] : out_.back(); }

  /// Until then, the string may lack the last pieces.
  [[gnu::noinline]] void flush(std::string_view last = {}) {
    out_.append(bytes_.data(), size_).append(last);
    size_ = 0;
  }

 private:
  std::string& out_;
  std::size_t size_ = 0;
  std::array<char, 4096> bytes_;
};

}  // namespace sparqlens
