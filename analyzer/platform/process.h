#pragma once

#include <functional>

namespace sparqlens::platform {

inline constexpr int trouble_code = 2;

/// To be called before any thread starts.
void set_up_allocator();

/// Runs the program on a large stack and ends the process with the code that it gives. An interrupt
/// takes effect at once. An exception and a lack of memory are each a message and `trouble_code`,
/// and a closed pipe ends it quietly.
[[noreturn]] void run_program(const std::function<int()>& program);

}  // namespace sparqlens::platform
