#pragma once

#include <cstddef>
#include <functional>

namespace sparqlens::logs {

/// The stack that a thread needs to examine any query: the passes recurse over its tree. The
/// largest queries within the parser's limits were measured to need less than a quarter of it.
inline constexpr std::size_t stack_bytes = std::size_t{128} << 20U;

/// The cores that this process may use.
unsigned available_cores();

/// Hands on what a task has made.
using Delivery = std::function<void()>;
using Task = std::function<Delivery()>;

/// Runs tasks on up to `jobs` threads until `next_task` gives an empty one. Calls of `next_task`
/// never overlap; nor do deliveries, which come in the order of their tasks. An exception from any
/// of the three ends the run and is thrown again here.
void run_in_order(unsigned jobs, const std::function<Task()>& next_task);

}  // namespace sparqlens::logs
