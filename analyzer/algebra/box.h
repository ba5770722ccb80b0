#pragma once

#include <cstddef>
#include <memory>

namespace sparqlens {

/// Owns one value, or none. Unlike a unique_ptr, it copies the value, and is const through and
/// through.
template <class Value>
class Box {
 public:
  Box(std::nullptr_t = nullptr) {}
  Box(std::unique_ptr<Value> value) : value_(std::move(value)) {}
  Box(const Box& other) : value_(other ? std::make_unique<Value>(*other) : nullptr) {}
  Box(Box&&) noexcept = default;
  Box& operator=(Box other) noexcept {
    value_.swap(other.value_);
    return *this;
  }

  explicit operator bool() const { return value_ != nullptr; }
  const Value* get() const { return value_.get(); }
  const Value& operator*() const { return *value_; }
  const Value* operator->() const { return value_.get(); }
  Value& operator*() { return *value_; }
  Value* operator->() { return value_.get(); }

 private:
  std::unique_ptr<Value> value_;
};

}  // namespace sparqlens
