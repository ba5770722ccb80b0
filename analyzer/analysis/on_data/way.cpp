#include "analyzer/analysis/on_data/way.h"

#include <algorithm>
#include <iterator>

namespace sparqlens::analysis {

data::NodeSet NodeFacts::likeliest() const {
  return classes.empty() ? nodes : data::NodeSet(nodes.size()).set(classes.front());
}

bool NodeFacts::narrow(const NodeFacts& other) {
  nodes &= other.nodes;
  for (const std::uint32_t type : other.classes) {
    const auto place = std::ranges::lower_bound(classes, type);
    if (place == classes.end() || *place != type) classes.insert(place, type);
  }
  if (other.instances) instances = instances ? *instances & *other.instances : other.instances;
  return nodes.any() &&
         std::ranges::all_of(classes, [&](std::uint32_t type) { return nodes.test(type); });
}

void NodeFacts::widen(const NodeFacts& other) {
  nodes |= other.nodes;
  std::erase_if(classes, [&](std::uint32_t type) {
    return !std::ranges::binary_search(other.classes, type);
  });
  instances =
      instances && other.instances ? std::optional(*instances | *other.instances) : std::nullopt;
}

Way Way::joined(const Way& left, const Way& right, std::size_t variable_count) {
  Way both = united(left, right, variable_count);
  both.row = RowFacts::joined(left.row, right.row);
  for (const Way* side : {&left, &right}) {
    for (const auto& [key, facts] : side->terms) {
      if (key < variable_count && !side->row.always_bound(key)) continue;
      if (!both.terms.try_emplace(key, facts).first->second.narrow(facts)) both.row.make_empty();
    }
  }
  both.steps = left.steps;
  std::ranges::copy_if(right.steps, std::back_inserter(both.steps), [&](const Step* step) {
    return std::ranges::find(left.steps, step) == left.steps.end();
  });
  return both;
}

Way Way::united(const Way& left, const Way& right, std::size_t variable_count) {
  Way either{RowFacts::united(left.row, right.row)};
  for (const auto& [side, other] : {std::pair(&left, &right), std::pair(&right, &left)}) {
    for (const auto& [key, facts] : side->terms) {
      if (key < variable_count && other->row.never_bound(key)) {
        either.terms.emplace(key, facts);
      } else if (const auto same = other->terms.find(key);
                 side == &left && same != other->terms.end()) {
        either.terms.emplace(key, facts).first->second.widen(same->second);
      }
    }
  }
  std::ranges::copy_if(left.steps, std::back_inserter(either.steps), [&](const Step* step) {
    return std::ranges::find(right.steps, step) != right.steps.end();
  });
  return either;
}

}  // namespace sparqlens::analysis
