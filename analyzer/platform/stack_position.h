#pragma once

#include <cstdint>

namespace sparqlens::platform {

/// Falls as calls nest, so that a recursion can stop before the stack is used up.
inline std::uintptr_t stack_position() {
  return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
}

}  // namespace sparqlens::platform
