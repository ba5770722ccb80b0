#pragma once

#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "analyzer/text/fingerprint.h"

namespace sparqlens::data {

/// Numbers the nodes of a graph from 1, as they come, in 16 bytes a place.
class NodeNumbers {
 public:
  static constexpr std::uint32_t most = (std::uint32_t{1} << 31U) - 1;

  /// Has the memory fetched that `number_of` will read.
  void expect(Fingerprint node) const { __builtin_prefetch(&places_[home_of(node.high)]); }

  std::uint32_t number_of(Fingerprint node) {
    Place& place = place_for(node.high, node.low);
    if (place.number != 0) return place.number;
    if (count_ == most) throw std::length_error("the data has too many nodes for one profile");
    place = {node.high, node.low, ++count_};
    if (count_ > places_.size() / 4 * 3) grow();
    return count_;
  }

  std::uint32_t count() const { return count_; }

 private:
  struct Place {
    std::uint64_t high = 0;
    std::uint32_t low = 0, number = 0;
  };

  /// By the highest bits, so that growing writes from one end to the other.
  std::size_t home_of(std::uint64_t high) const { return high >> (64 - bits_); }

  Place& place_for(std::uint64_t high, std::uint32_t low) {
    for (std::size_t at = home_of(high);; at = (at + 1) & (places_.size() - 1)) {
      Place& place = places_[at];
      if (place.number == 0 || (place.high == high && place.low == low)) return place;
    }
  }

  void grow() {
    const std::vector<Place> old = std::exchange(places_, std::vector<Place>(places_.size() * 2));
    ++bits_;
    for (const Place& place : old) {
      if (place.number != 0) place_for(place.high, place.low) = place;
    }
  }

  unsigned bits_ = 8;
  std::vector<Place> places_ = std::vector<Place>(std::size_t{1} << bits_);
  std::uint32_t count_ = 0;
};

}  // namespace sparqlens::data
