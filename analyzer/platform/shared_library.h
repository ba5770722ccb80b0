#pragma once

namespace sparqlens::platform {

/// The address of a function in a library, which is loaded now if it is not yet, and then stays.
/// Throws std::runtime_error.
void* library_function(const char* library, const char* name);

}  // namespace sparqlens::platform
