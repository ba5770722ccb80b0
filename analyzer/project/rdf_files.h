#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/data/profile.h"
#include "analyzer/rdf/quad.h"

// RDF as it is published: in any format that is read, compressed or not, in UTF-8, -16 or -32. The
// path "-" is standard input. Each function throws FileError.
namespace sparqlens::project {

/// Whether its ending, before that of a compression, is one that only RDF has.
bool is_named_as_rdf(std::string_view path);

/// The paths, with each folder replaced by the files of RDF at any depth in it, in the order of
/// their names' bytes. Hidden ones are left out, and a folder without any is an error.
std::vector<std::string> rdf_files_in(std::span<const std::string> paths);

/// Of files and folders. The blank nodes of different files differ.
std::vector<Quad> read_rdf_files(TermPool& terms, std::span<const std::string> paths);

/// One file, for the engine to read. It stops once it has `enough` bytes.
std::string unpacked_text(const std::string& path, std::size_t enough = SIZE_MAX);

using ProfileProgress = std::function<void(std::uint64_t triples, std::uint64_t bytes_read)>;

/// Of files and folders, which it reads once and does not keep.
data::Profile profile_of_files(std::span<const std::string> paths,
                               const ProfileProgress& on_progress = {});

/// What `sparqlens profile` wrote, or VoID from elsewhere.
data::Profile read_profile(const std::string& path);

}  // namespace sparqlens::project
