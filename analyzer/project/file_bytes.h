#pragma once

#include <string>

namespace sparqlens::project {

/// Both throw std::runtime_error, which reads `cannot read NAME: cause`.
std::string read_bytes(const std::string& path);
std::string read_bytes(int descriptor, const std::string& name);

}  // namespace sparqlens::project
