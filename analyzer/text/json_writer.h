#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <concepts>
#include <string>
#include <string_view>
#include <utility>

namespace sparqlens {

/// A value that has been written already.
struct Json {
  std::string text = "null";
};

/// Appends JSON to a string, and puts the commas. A value is a text, a whole number, a bool, a
/// Json, a range of values, or a function that writes one. A byte that is not UTF-8 becomes U+FFFD.
class JsonWriter {
 public:
  /// `follows_member` goes on with an object that another writer has begun.
  explicit JsonWriter(std::string& out, bool follows_member = false)
      : out_(out), needs_comma_(follows_member) {}

  template <class Value>
  void value(const Value& value) {
    if constexpr (std::invocable<Value>) {
      value();
    } else if constexpr (std::convertible_to<Value, std::string_view>) {
      string(value);
    } else if constexpr (std::same_as<Value, bool>) {
      token(value ? "true" : "false");
    } else if constexpr (std::integral<Value>) {
      std::array<char, 24> digits;
      token({digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr});
    } else if constexpr (std::same_as<Value, Json>) {
      token(value.text);
    } else {
      array(value, [&](const auto& item) { this->value(item); });
    }
  }

  /// Takes a key, its value, the next key, and so on.
  template <class Key, class Value, class... Rest>
  void members(const Key& name, const Value& first, const Rest&... rest) {
    key(name);
    value(first);
    if constexpr (sizeof...(rest) > 0) members(rest...);
  }

  template <class... Members>
  void object(const Members&... all) {
    open('{');
    members(all...);
    close('}');
  }

  template <class Items, class Write>
  void array(const Items& items, Write write) {
    open('[');
    for (const auto& item : items) write(item);
    close(']');
  }

  /// These three are for what is written in pieces. `name` must need no escape if it is a literal.
  template <class Key>
  JsonWriter& key(const Key& name) {
    if constexpr (std::is_array_v<Key>) {
      // In one piece, since a report has a hundred keys.
      std::array<char, sizeof name + 3> text{',', '"'};
      std::ranges::copy(name, text.begin() + 2);
      std::ranges::copy(std::string_view("\":"), text.end() - 2);
      out_ += std::string_view(text.data(), text.size()).substr(needs_comma_ ? 0 : 1);
    } else {
      string(name);
      out_ += ':';
    }
    needs_comma_ = false;
    return *this;
  }
  void open(char bracket) {
    separate();
    out_ += bracket;
  }
  void close(char bracket) {
    out_ += bracket;
    needs_comma_ = true;
  }

  /// Puts the next value on a line of its own.
  void break_line() {
    separate();
    out_ += '\n';
  }

 private:
  void separate() {
    if (std::exchange(needs_comma_, false)) out_ += ',';
  }
  void token(std::string_view text);
  void string(std::string_view text);

  std::string& out_;
  bool needs_comma_;
};

template <class Value>
Json to_json(const Value& value) {
  Json json{""};
  JsonWriter(json.text).value(value);
  return json;
}

template <class... Members>
Json json_object(const Members&... members) {
  Json json{""};
  JsonWriter(json.text).object(members...);
  return json;
}

/// Adds members to an object that has some.
template <class... Members>
void add_members(Json& object, const Members&... members) {
  object.text.pop_back();
  JsonWriter(object.text, true).members(members...);
  object.text += '}';
}

}  // namespace sparqlens
