#pragma once

#include <cstddef>
#include <functional>
#include <optional>

namespace sparqlens::platform {

/// The stack that a thread needs to examine any query: the passes recurse over its tree. The
/// largest queries within the parser's limits were measured to need less than a quarter of it.
inline constexpr std::size_t stack_bytes = std::size_t{128} << 20U;

/// Calls `work` where there is stack enough for any query: here, or else on a thread of its own,
/// which it waits for. An exception is thrown again here.
void run_with_stack(const std::function<void()>& work);

/// The same, for work that gives a value.
template <class Make>
auto with_stack(Make make) {
  std::optional<decltype(make())> made;
  run_with_stack([&] { made.emplace(make()); });
  return *std::move(made);
}

/// The cores that this process may use.
unsigned available_cores();

/// Hands on what a task has made.
using Delivery = std::function<void()>;
using Work = std::function<Delivery()>;

/// Runs tasks on up to `jobs` threads until `next_task` gives an empty one. Calls of `next_task`
/// never overlap; nor do deliveries, which come in the order of their tasks. An exception from any
/// of the three ends the run and is thrown again here.
void run_in_order(unsigned jobs, const std::function<Work()>& next_task);

}  // namespace sparqlens::platform
