#include "analyzer/project/data_files.h"

#include <filesystem>
#include <utility>

#include "analyzer/data/knowledge.h"
#include "analyzer/data/profiler.h"
#include "analyzer/project/rdf_files.h"
#include "analyzer/text/words.h"

namespace sparqlens::project {
namespace {

std::optional<data::Statements> statements_in(const std::vector<std::string>& paths) {
  if (paths.empty()) return std::nullopt;
  data::Statements read;
  read.quads = read_rdf_files(*read.terms, paths);
  return read;
}

}  // namespace

std::shared_ptr<const data::Knowledge> read_knowledge(const DataFiles& files,
                                                      const std::vector<std::string>& vocabulary) {
  if (files.empty()) return nullptr;
  data::Knowledge::Sources sources{
      .data = statements_in(files.data),
      .profile_names = joined(
          files.profiles, " and ",
          [](const std::string& path) { return std::filesystem::path(path).filename().string(); }),
      .shapes = statements_in(files.shapes),
      .inference = files.inference};
  for (const std::string& path : files.profiles) sources.profiles.push_back(read_profile(path));
  if (files.inference != data::Inference::none) {
    if (const auto defined = statements_in(vocabulary))
      sources.axioms = data::profile_of(defined->quads).axioms;
  }
  return std::make_shared<const data::Knowledge>(std::move(sources));
}

}  // namespace sparqlens::project
