#include <fmt/core.h>

#include <array>
#include <optional>
#include <vector>

#include "analyzer/syntax/lower/unit.h"
#include "analyzer/syntax/parser/keywords.h"
#include "analyzer/syntax/parser/literals.h"
#include "analyzer/text/characters.h"

namespace sparqlens::syntax {

namespace {

using enum Symbol;

/// Something that SPARQL 1.1 lacks.
struct Novelty {
  enum class Kind : std::uint8_t {
    only_12,
    /// RDF-star has it too.
    shared,
    only_star,
    /// VERSION "1.1".
    declares_11,
  };

  Kind kind;
  Span span;
  std::string_view name;
};

using Kind = Novelty::Kind;

/// Each novelty holds one of these tokens.
bool may_be_new(const Node& token) {
  static constexpr auto signs = [] {
    std::array<bool, grammar::first_rule + 1> all{};
    for (const Symbol sign :
         {VERSION, TERM_OPEN, TILDE, QUOTE_OPEN, ANNOTATION_OPEN, LANGTAG, BANG, BUILT_IN})
      all[static_cast<std::size_t>(sign)] = true;
    return all;
  }();
  return signs[std::min(static_cast<std::size_t>(token.symbol), signs.size() - 1)];
}

std::optional<Novelty> novelty_of(const Node& node) {
  const auto found = [&](Kind kind, std::string_view name) {
    return Novelty{kind, node.span, name};
  };
  switch (node.symbol) {
    case VERSION:
      return found(quoted_part(node.next().text) == "1.1" ? Kind::declares_11 : Kind::only_12,
                   "VERSION");
    case TERM_OPEN: return found(Kind::only_12, "a triple term");
    case TILDE: return found(Kind::only_12, "a reifier");
    case QUOTE_OPEN: return found(Kind::shared, "a reified triple");
    case ANNOTATION_OPEN: return found(Kind::shared, "an annotation");
    case LANGTAG:
      if (contains(node.text, "--")) return found(Kind::only_12, "a base direction");
      break;
    case BANG:
      if (node.next().is(BANG) || node.next().is(PLUS) || node.next().is(DASH))
        return found(Kind::only_12, "`!` before another sign");
      break;
    case BUILT_IN:
      if (const BuiltIn* function = built_in(node.text)) {
        if (about(function->op).is(Operator::since_star))
          return found(Kind::shared, function->name);
        if (about(function->op).is(Operator::since_12)) return found(Kind::only_12, function->name);
      }
      break;
    case Unary:
    case Cell:
      if (const Node* quoted = node.find(ReifiedTriple))
        return Novelty{Kind::only_star, quoted->first().span, "a quoted triple as a value"};
      break;
    default: break;
  }
  return std::nullopt;
}

}  // namespace

Version version_of(const Node& unit, const ParseOptions& options, Findings& findings) {
  std::vector<Novelty> novelties;
  const auto is_new = [](const Node& token) { return may_be_new(token) && novelty_of(token); };
  if (std::ranges::any_of(unit.subtree(), is_new)) {
    for (const Node& node : unit.subtree()) {
      if (const auto novelty = novelty_of(node)) novelties.push_back(*novelty);
    }
  }
  const auto has = [&](Kind kind) {
    return std::ranges::count(novelties, kind, &Novelty::kind) > 0;
  };
  if (options.version == Version::sparql12) return Version::sparql12;
  const bool is_star =
      !has(Kind::only_12) && (findings.takes(Extension::former_rdf_star)
                                  ? has(Kind::only_star) || (has(Kind::shared) && options.version)
                                  : has(Kind::shared) && findings.takes(Extension::rdf_star));
  for (const Novelty& novelty : novelties) {
    if (is_star && novelty.kind != Kind::declares_11) {
      findings.remark(Remark::Kind::vendor_syntax, novelty.span, "RDF-star");
    } else if (options.version && novelty.kind != Kind::only_star) {
      findings.error(novelty.span, fmt::format("{} is SPARQL 1.2 syntax", novelty.name),
                     "`--sparql 1.1`, or `sparql` in sparqlens.toml, holds this query to 1.1");
    }
  }
  if (is_star) return Version::star;
  return has(Kind::only_12) || has(Kind::shared) ? Version::sparql12 : Version::sparql11;
}

}  // namespace sparqlens::syntax
