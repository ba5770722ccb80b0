#include <fmt/core.h>

#include <algorithm>

#include "analyzer/cli/commands/commands.h"
#include "analyzer/cli/io.h"
#include "analyzer/cli/progress.h"
#include "analyzer/data/void/void.h"
#include "analyzer/project/rdf_files.h"

namespace sparqlens::cli {
namespace {

/// A slip such as `--output *.ttl` must not cost a file of data.
void require_no_data_lost(const std::string& path) {
  if (!platform::would_replace(path)) return;
  const std::string start = project::unpacked_text(path, std::size_t{1} << 17U);
  if (start.empty() || start.find("http://rdfs.org/ns/void#") != std::string::npos) return;
  throw Failure(fmt::format("cannot write {}: it exists, and is no profile", path));
}

int run_profile(const Arguments& arguments) {
  if (arguments.operands().empty())
    throw Failure("profile needs the data: files, folders, or - for standard input");
  const std::vector<std::string> files = project::rdf_files_in(arguments.operands());
  if (std::ranges::count(files, "-") > 1) throw Failure("only one input can be standard input");
  const std::string output = arguments.value("--output").value_or("-");
  if (output != "-") {
    require_writable(output, files);
    require_no_data_lost(output);
  }
  Progress progress(files, errors_are_terminal() && !arguments.has("--quiet"), "triples");
  const data::Profile profile = project::profile_of_files(
      files, [&](std::uint64_t triples, std::uint64_t bytes) { progress.update(triples, bytes); });
  progress.clear();
  // It is what a failed download or a broken pipe leaves, and no query would pass its profile.
  if (profile.triples == 0) throw Failure("the data holds no triple, so no profile is written");
  if (output == "-") {
    print(data::to_void(profile));
  } else {
    write_file(output, data::to_void(profile));
  }
  return exit_code::clean;
}

}  // namespace

Command profile_command() {
  return {
      .name = "profile",
      .summary = "Sum up which classes, properties and links the data has",
      .description =
          "Reads RDF once, and writes its profile as VoID in Turtle: classes, properties, the "
          "kinds "
          "of node that each property links, datatypes, languages, graphs and counts, but no "
          "value. "
          "Reads Turtle, N-Triples, TriG, N-Quads and RDF/XML, compressed or not.",
      .operands = {Operands::Count::any, "DATA",
                   "A file of RDF, a folder of them, or - for standard input"},
      .options = {{"--output", "FILE", "Write the profile here, once it is whole"},
                  {"--quiet", "", "Show no progress"}},
      .examples = {{"Make a profile to commit",
                    "sparqlens profile --output profile.ttl dump.nt.gz"}},
      .run = run_profile,
  };
}

}  // namespace sparqlens::cli
