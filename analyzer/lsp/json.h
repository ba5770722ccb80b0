#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace sparqlens::lsp {

/// A value to send, already written out.
class Json {
 public:
  using Member = std::pair<std::string_view, Json>;

  /// null.
  Json() = default;
  Json(std::string_view text);
  Json(const char* text) : Json(std::string_view(text)) {}
  Json(const std::string& text) : Json(std::string_view(text)) {}
  Json(bool truth) : text_(truth ? "true" : "false") {}
  template <std::integral Number>
  Json(Number number) : text_(std::to_string(number)) {}
  Json(const std::vector<Json>& items);

  static Json object(std::initializer_list<Member> members);
  /// Only of an object.
  Json& add(std::string_view name, const Json& value);

  const std::string& text() const { return text_; }

 private:
  friend class Value;

  std::string text_ = "null";
};

/// A part of a received message. One that is missing reads as null.
class Value {
 public:
  /// Nothing if the text is not JSON.
  static std::optional<Value> parse(std::string_view text);

  Value operator[](std::string_view name) const;
  /// None unless it is an array.
  std::vector<Value> items() const;

  bool exists() const { return value_ != nullptr; }
  bool is_null() const;
  bool is_true() const;
  bool is_array() const;
  std::optional<std::string_view> string() const;
  /// Rounded towards zero, and held within 53 bits.
  std::optional<std::int64_t> integer() const;
  /// A string or a number, to be sent back as it came; else nothing.
  std::optional<Json> scalar() const;

 private:
  explicit Value(std::shared_ptr<const nlohmann::json> value) : value_(std::move(value)) {}

  /// Shares the ownership of the whole message.
  std::shared_ptr<const nlohmann::json> value_;
};

}  // namespace sparqlens::lsp
