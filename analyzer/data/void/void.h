#pragma once

#include <cstdint>
#include <string>

#include "analyzer/data/profile.h"
#include "analyzer/syntax/rdf/stream.h"

// A profile as a file: VoID, as docs/profiles.md describes it.
namespace sparqlens::data {

/// It rises when an earlier release would draw a wrong conclusion from a new file.
inline constexpr std::uint64_t profile_format = 1;

/// Turtle. The profile must not be partial.
std::string to_void(const Profile& profile);

/// What `to_void` wrote, in any format of RDF; or VoID from elsewhere, which gives a partial
/// profile. Throws FileError.
Profile read_void(const syntax::RdfStream& stream);

}  // namespace sparqlens::data
