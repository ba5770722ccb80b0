#include "rules/support/names.h"

#include <fmt/core.h>

#include <algorithm>

#include "analyzer/text/characters.h"
#include "rules/support/vocabularies/vocabulary.h"

namespace sparqlens::rules {
namespace {

std::span<const Prefix> prefixes_in_use(const Source& source) {
  if (source.parsed.queries.empty()) return {};
  return source.parsed.queries.back()->prefixes;
}

}  // namespace

std::optional<std::string_view> prefix_of(const Source& source, Span iri) {
  const std::string_view written = source.source(iri);
  if (written.starts_with('<')) return std::nullopt;
  return written.substr(0, written.find(':'));
}

const syntax::PrefixDeclaration* declaration_of(const Source& source, std::string_view prefix,
                                                std::uint32_t offset) {
  const syntax::PrefixDeclaration* last = nullptr;
  for (const syntax::PrefixDeclaration& each : source.parsed.declarations) {
    if (each.name != prefix || each.span.begin > offset) continue;
    if (last == nullptr || last->span < each.span) last = &each;
  }
  return last;
}

std::optional<std::string_view> meaning_of(const Source& source, std::string_view prefix,
                                           std::uint32_t offset) {
  if (const auto* declaration = declaration_of(source, prefix, offset)) return declaration->iri;
  for (const Prefix& each : prefixes_in_use(source)) {
    if (each.implied && each.name == prefix) return each.iri;
  }
  return std::nullopt;
}

const syntax::PrefixDeclaration* declaration_behind(const Source& source, Span iri) {
  const auto prefix = prefix_of(source, iri);
  return prefix ? declaration_of(source, *prefix, iri.begin) : nullptr;
}

bool rests_on_hole(const Source& source, Span iri) {
  if (!source.is_template()) return false;
  if (source.touches_hole(iri)) return true;
  const auto* declaration = declaration_behind(source, iri);
  return declaration != nullptr && source.touches_hole(declaration->iri_span);
}

bool mentions(const Source& source, std::string_view iri) {
  return std::ranges::any_of(
      source.parsed.iris, [&](const syntax::WrittenIri& each) { return each.iri.text() == iri; });
}

std::string spelling_of(const Source& source, std::string_view iri, std::uint32_t offset) {
  const std::string_view name_space = namespace_of(iri);
  const std::string_view local_name = iri.substr(name_space.size());
  if (first_word(local_name) == local_name) {
    for (const Prefix& prefix : prefixes_in_use(source)) {
      if (prefix.iri == name_space && meaning_of(source, prefix.name, offset) == name_space) {
        return fmt::format("{}:{}", prefix.name, local_name);
      }
    }
  }
  return fmt::format("<{}>", iri);
}

void suggest_iri(const Source& source, const std::set<Span>& places, std::string_view iri,
                 Diagnostic& finding) {
  Fix fix;
  for (const Span span : places) {
    // In the style in which it was written.
    fix.edits.push_back({span, prefix_of(source, span) ? spelling_of(source, iri, span.begin)
                                                       : fmt::format("<{}>", iri)});
  }
  fix.title = fmt::format("Change to `{}`", fix.edits.front().replacement);
  finding.help = fmt::format("did you mean `{}`?", fix.edits.front().replacement);
  finding.fix = std::move(fix);
}

Fix replacing(Span span, const std::string& text) {
  return {fmt::format("Change to `{}`", text), {{span, text}}};
}

}  // namespace sparqlens::rules
