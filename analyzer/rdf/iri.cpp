#include "analyzer/rdf/iri.h"

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/text/escapes.h"

namespace sparqlens {

namespace {

/// Each part keeps its delimiter, so that an empty part differs from an absent one.
struct Parts {
  std::string_view scheme, authority, path, query, fragment;
};

bool is_scheme_character(char c) {
  return is_letter(c) || (c >= '0' && c <= '9') || c == '+' || c == '-' || c == '.';
}

std::string_view take(std::string_view& text, std::size_t count) {
  const std::string_view taken = text.substr(0, count);
  text.remove_prefix(taken.size());
  return taken;
}

Parts split(std::string_view text) {
  Parts parts;
  if (has_scheme(text)) parts.scheme = take(text, text.find(':') + 1);
  if (text.starts_with("//")) parts.authority = take(text, text.find_first_of("/?#", 2));
  parts.path = take(text, text.find_first_of("?#"));
  parts.query = take(text, text.find('#'));
  parts.fragment = text;
  return parts;
}

std::string without_dot_segments(std::string_view path) {
  std::string kept;
  while (!path.empty()) {
    const std::string_view segment = take(path, path.find('/', 1));
    if (segment == "." || segment == "..") {
      take(path, 1);
    } else if (segment == "/." || segment == "/..") {
      if (segment == "/..") kept.resize(kept.find('/') == std::string::npos ? 0 : kept.rfind('/'));
      if (path.empty()) kept += '/';
    } else {
      kept += segment;
    }
  }
  return kept;
}

std::string merge(const Parts& base, std::string_view path) {
  if (!base.authority.empty() && base.path.empty()) return "/" + std::string(path);
  return std::string(base.path.substr(0, base.path.rfind('/') + 1)).append(path);
}

}  // namespace

bool has_scheme(std::string_view reference) {
  if (reference.empty() || !is_letter(reference.front())) return false;
  const auto end = std::ranges::find_if_not(reference, is_scheme_character);
  return end != reference.end() && *end == ':';
}

bool is_resolved(std::string_view reference) {
  if (!has_scheme(reference)) return false;
  for (std::size_t dot = reference.find('.'); dot != std::string_view::npos;
       dot = reference.find('.', dot + 1)) {
    if (reference[dot - 1] == '/' || reference[dot - 1] == ':') return false;
  }
  return true;
}

std::string resolve_iri(std::string_view base, std::string_view reference) {
  if (is_resolved(reference)) return std::string(reference);
  const Parts from = split(base);
  Parts target = split(reference);
  std::string path;
  if (!target.scheme.empty() || !target.authority.empty()) {
    path = without_dot_segments(target.path);
  } else if (target.path.empty()) {
    target.authority = from.authority;
    path = from.path;
    if (target.query.empty()) target.query = from.query;
  } else {
    target.authority = from.authority;
    path = target.path.front() == '/' ? without_dot_segments(target.path)
                                      : without_dot_segments(merge(from, target.path));
  }
  return std::string(target.scheme.empty() ? from.scheme : target.scheme)
      .append(target.authority)
      .append(path)
      .append(target.query)
      .append(target.fragment);
}

std::string file_iri(const std::string& path) {
  std::string iri = "file://";
  for (const char c : path) {
    if (is_alphanumeric(c) || contains("-._~:@/!$&'()*+,;=", c)) {
      iri += c;
    } else {
      iri += fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
  }
  return iri;
}

std::string file_path(std::string_view iri) {
  const Parts parts = split(iri);
  return same_ignoring_case(parts.scheme, "file:") ? url_decoded(parts.path, false) : "";
}

}  // namespace sparqlens
