#pragma once

#include <compare>
#include <memory>
#include <string>
#include <vector>

#include "analyzer/data/options.h"

namespace sparqlens::project {

/// Where the user's data is described, as paths that can be opened as they are.
struct DataFiles {
  std::vector<std::string> data, profiles, shapes;
  data::Inference inference = data::Inference::none;

  auto operator<=>(const DataFiles&) const = default;
  bool empty() const { return data.empty() && profiles.empty() && shapes.empty(); }
};

/// Null if they name nothing. The vocabulary gives further axioms to infer from. Throws FileError.
std::shared_ptr<const data::Knowledge> read_knowledge(const DataFiles& files,
                                                      const std::vector<std::string>& vocabulary);

}  // namespace sparqlens::project
