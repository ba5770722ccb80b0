#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "analyzer/text/json_writer.h"

namespace sparqlens::lsp {

/// A part of a received message. One that is missing reads as null.
class Received {
 public:
  /// Nothing if the text is not JSON.
  static std::optional<Received> parse(std::string_view text);

  Received operator[](std::string_view name) const;
  /// None unless it is an array.
  std::vector<Received> items() const;

  bool exists() const { return part_ != nullptr; }
  bool is_null() const;
  bool is_true() const;
  bool is_array() const;
  std::optional<std::string_view> string() const;
  /// Rounded towards zero, and held within 53 bits.
  std::optional<std::int64_t> integer() const;
  /// A string or a number, to be sent back as it came; else nothing.
  std::optional<Json> scalar() const;

 private:
  struct Part;

  explicit Received(std::shared_ptr<const Part> part) : part_(std::move(part)) {}
  template <class Value>
  std::optional<Value> as() const;

  std::shared_ptr<const Part> part_;
};

}  // namespace sparqlens::lsp
