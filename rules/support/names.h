#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "rules/support/source.h"

// How the IRIs of a text are written.
namespace sparqlens::rules {

/// Without its colon; nothing for an IRI in angle brackets.
std::optional<std::string_view> prefix_of(const Source& source, Span iri);

/// The PREFIX line that holds at an offset; null if the text has none for this name.
const syntax::PrefixDeclaration* declaration_of(const Source& source, std::string_view prefix,
                                                std::uint32_t offset);
/// The same for the prefix of a name.
const syntax::PrefixDeclaration* declaration_behind(const Source& source, Span iri);
/// The namespace of a prefix that the text declares, or uses as its settings declare it.
std::optional<std::string_view> meaning_of(const Source& source, std::string_view prefix,
                                           std::uint32_t offset);

/// Whether a hole of a template stands in the IRI, or in the declaration of its prefix.
bool rests_on_hole(const Source& source, Span iri);
bool mentions(const Source& source, std::string_view iri);

/// As a prefixed name if the text has a prefix for it at this offset, else in angle brackets.
std::string spelling_of(const Source& source, std::string_view iri, std::uint32_t offset);

/// Asks in the help whether this IRI was meant, with an unsafe fix that writes it at each place.
void suggest_iri(const Source& source, const std::set<Span>& places, std::string_view iri,
                 Diagnostic& finding);

/// An unsafe fix that puts this text in the place of the span.
Fix replacing(Span span, const std::string& text);

}  // namespace sparqlens::rules
