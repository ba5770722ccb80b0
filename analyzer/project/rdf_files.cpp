#include "analyzer/project/rdf_files.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "analyzer/data/profiler.h"
#include "analyzer/data/void/void.h"
#include "analyzer/engine/rdf.h"
#include "analyzer/platform/byte_source.h"
#include "analyzer/platform/input.h"
#include "analyzer/rdf/iri.h"
#include "analyzer/text/characters.h"

namespace sparqlens::project {
namespace {

FileError unreadable(const std::string& path, std::string_view cause) {
  return FileError(fmt::format("cannot read {}: {}", platform::name_of_input(path), cause), path);
}

engine::RdfStream open_rdf(const std::string& path, std::uint64_t& bytes_read) {
  try {
    platform::ByteSource bytes = platform::file_bytes(path, bytes_read);
    return {platform::name_of_input(path), file_iri(platform::absolute_path(path)),
            platform::decoded(platform::decompressed(std::move(bytes)))};
  } catch (const platform::ReadError& error) {
    throw unreadable(path, error.what());
  }
}

/// In lower case, with its dot.
std::string ending_within_compression(std::string_view path) {
  std::filesystem::path name = lowered(path);
  if (is_one_of(name.extension().native(), {".gz", ".bz2", ".xz", ".zst"})) name = name.stem();
  return name.extension();
}

/// A format that is not read counts too, so that it is refused rather than missed.
bool seems_to_be_rdf(const std::string& path) {
  if (is_named_as_rdf(path)) return true;
  const std::string ending = ending_within_compression(path);
  if (ending != ".xml" && ending != ".json") return false;
  return contains(unpacked_text(path, platform::block_bytes),
                  ending == ".xml" ? "22-rdf-syntax-ns#" : "\"@context\"");
}

/// `above` holds the folders on the way here, to which a link may lead back.
void add_rdf_files(const std::filesystem::path& folder, std::vector<std::filesystem::path> above,
                   std::vector<std::string>& files) {
  const std::filesystem::path real = std::filesystem::canonical(folder);
  if (std::ranges::find(above, real) != above.end()) return;
  above.push_back(real);
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().filename().native().starts_with('.')) continue;
    if (entry.is_directory()) {
      add_rdf_files(entry.path(), above, files);
    } else if (seems_to_be_rdf(entry.path())) {
      files.push_back(entry.path());
    }
  }
}

std::vector<std::string> rdf_files_of_folder(const std::string& folder) {
  std::vector<std::string> files;
  try {
    add_rdf_files(folder, {}, files);
  } catch (const std::filesystem::filesystem_error& error) {
    throw unreadable(error.path1().empty() ? folder : error.path1().native(),
                     error.code().message());
  }
  if (files.empty())
    throw unreadable(folder, "it holds no file of RDF, such as *.ttl, *.nt, *.nq or *.rdf");
  std::ranges::sort(files);
  return files;
}

}  // namespace

bool is_named_as_rdf(std::string_view path) {
  return is_one_of(ending_within_compression(path),
                   {".ttl", ".turtle", ".nt", ".ntriples", ".nq", ".nquads", ".trig", ".n3", ".rdf",
                    ".rdfs", ".owl", ".jsonld", ".trix", ".hdt", ".owx", ".ofn", ".omn"});
}

std::vector<std::string> rdf_files_in(std::span<const std::string> paths) {
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    std::error_code absent;
    if (path != "-" && std::filesystem::is_directory(path, absent)) {
      for (std::string& file : rdf_files_of_folder(path)) files.push_back(std::move(file));
    } else {
      files.push_back(path);
    }
  }
  return files;
}

std::vector<Quad> read_rdf_files(TermPool& terms, std::span<const std::string> paths) {
  std::vector<Quad> all;
  std::uint64_t bytes_read = 0;
  for (const std::string& file : rdf_files_in(paths)) {
    const std::vector<Quad> quads = engine::collect_quads(terms, open_rdf(file, bytes_read));
    all.insert(all.end(), quads.begin(), quads.end());
  }
  return all;
}

std::string unpacked_text(const std::string& path, std::size_t enough) {
  std::uint64_t bytes_read = 0;
  const engine::RdfStream stream = open_rdf(path, bytes_read);
  std::string text;
  try {
    for (std::string_view piece; text.size() < enough && !(piece = stream.pieces()).empty();)
      text += piece;
  } catch (const platform::ReadError& error) {
    const auto line = 1 + static_cast<std::uint64_t>(std::ranges::count(text, '\n'));
    throw FileError(fmt::format("{}:{}: {}", stream.name, line, error.what()), path, line);
  }
  return text;
}

data::Profile profile_of_files(std::span<const std::string> paths,
                               const ProfileProgress& on_progress) {
  constexpr std::uint64_t triples_between_reports = 1U << 14U;
  data::Profiler profiler;
  std::uint64_t triples = 0, bytes_read = 0;
  for (const std::string& file : rdf_files_in(paths)) {
    profiler.begin_file();
    engine::stream_rdf(open_rdf(file, bytes_read), [&](const engine::RdfQuad& quad) {
      profiler.add(quad);
      if (++triples % triples_between_reports == 0 && on_progress) on_progress(triples, bytes_read);
    });
  }
  return std::move(profiler).finish();
}

data::Profile read_profile(const std::string& path) {
  std::uint64_t bytes_read = 0;
  return data::read_void(open_rdf(path, bytes_read));
}

}  // namespace sparqlens::project
