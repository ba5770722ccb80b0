#pragma once

#include <tsl/robin_map.h>

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

#include "analyzer/text/hash.h"

namespace sparqlens::data {

/// Numbers texts from 0, as they come.
class TextNumbers {
 public:
  std::uint32_t number_of(std::string_view text) {
    if (const auto known = numbers_.find(text); known != numbers_.end()) return known->second;
    const std::uint32_t number = size();
    numbers_.emplace(texts_.emplace_back(text), number);
    return number;
  }

  const std::string& operator[](std::uint32_t number) const { return texts_[number]; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(numbers_.size()); }

 private:
  std::deque<std::string> texts_;
  tsl::robin_map<std::string_view, std::uint32_t, TextHash> numbers_;
};

}  // namespace sparqlens::data
