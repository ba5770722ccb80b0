#pragma once

#include <string>
#include <string_view>

namespace sparqlens {

/// Whether the reference begins with a scheme and its colon.
bool has_scheme(std::string_view reference);

/// Whether `resolve_iri` gives the reference back as it is, whatever the base.
bool is_resolved(std::string_view reference);

/// The reference resolved as in RFC 3986, section 5.2.
std::string resolve_iri(std::string_view base, std::string_view reference);

/// Of an absolute path.
std::string file_iri(const std::string& path);
/// The path that a `file:` IRI names; empty for any other IRI.
std::string file_path(std::string_view iri);

/// An IRI up to its last `#`, `/` or `:`.
inline std::string_view namespace_of(std::string_view iri) {
  std::size_t size = iri.size();
  while (size > 0 && iri[size - 1] != '#' && iri[size - 1] != '/' && iri[size - 1] != ':') --size;
  return iri.substr(0, size);
}

/// As `starts_with`. Most IRIs begin alike, so the end of a namespace tells them apart soonest.
inline bool starts_with_namespace(std::string_view iri, std::string_view start) {
  const std::size_t size = start.size();
  return iri.size() >= size &&
         (size < 2 || (iri[size - 1] == start.back() && iri[size - 2] == start[size - 2])) &&
         iri.starts_with(start);
}

}  // namespace sparqlens
