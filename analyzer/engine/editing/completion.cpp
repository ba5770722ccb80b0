#include "analyzer/engine/editing/completion.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "analyzer/engine/editing/data_terms.h"
#include "analyzer/engine/editing/variables.h"
#include "analyzer/syntax/dialects/prefixes.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/lexemes.h"
#include "analyzer/text/words.h"
#include "rules/support/vocabularies/vocabulary.h"
#include "rules/support/vocabularies/well_known.h"

namespace sparqlens::engine {
namespace {

/// Each name costs a pass over all variables.
constexpr std::size_t most_variables = 1000;

bool is_in_name(char c) { return is_in_variable_name(c) || c == '-' || c == ':'; }

bool is_local_name(std::string_view name) {
  return !name.empty() && name[0] != '-' && std::ranges::all_of(name, is_in_name);
}

class Completer {
 public:
  Completer(const Cursor& cursor, const Settings& settings)
      : cursor_(cursor), settings_(settings), word_{cursor.offset, cursor.offset} {
    while (word_.begin > 0 && is_in_name(cursor.text[word_.begin - 1])) --word_.begin;
  }

  std::vector<Completion> run() {
    if (!read_tokens()) return {};
    const Variables variables(cursor_.text);
    std::optional<std::size_t> place;
    if (cursor_.offset > 0) place = variables.at(cursor_.offset - 1);
    const std::size_t colon = source(word_).find(':');
    if (place && variables.places()[*place].span.end >= cursor_.offset) {
      add_variables(variables, *place);
    } else if (same_ignoring_case(token_before_, "PREFIX")) {
      add_declarations();
    } else if (const TermOffer offer = offer_at_word(); !offer.terms.empty()) {
      add_offer(offer);
    } else if (colon != npos) {
      add_terms(std::string(source(word_).substr(0, colon)));
    } else {
      for (const auto& [name, prefix] : known_prefixes()) {
        add(name + ':', Completion::Kind::prefix, prefix.iri, &prefix);
      }
    }
    return std::move(completions_);
  }

 private:
  using Prefixes = std::map<std::string, Prefix>;

  std::string_view source(Span span) const { return part_of(cursor_.text, span); }

  /// False if the cursor is in a comment, a string or an IRI.
  bool read_tokens() {
    Lexemes lexemes(cursor_.text);
    std::string_view last, before_last;
    while (const auto lexeme = lexemes.next()) {
      const auto [kind, span] = *lexeme;
      const bool reaches_cursor = cursor_.offset < span.end ||
                                  (kind == Lexeme::Kind::comment && cursor_.offset == span.end);
      const bool is_text = kind != Lexeme::Kind::word && kind != Lexeme::Kind::mark;
      if (is_text && span.begin < cursor_.offset && reaches_cursor) return false;
      if (kind == Lexeme::Kind::comment) continue;
      if (!first_token_) first_token_ = span.begin;
      const std::string_view token = source(span);
      if (span.end <= word_.begin) token_before_ = token;
      if (kind == Lexeme::Kind::word && !span.contains(word_)) words_.insert(token);
      if (kind == Lexeme::Kind::iri && same_ignoring_case(before_last, "PREFIX") &&
          last.ends_with(':')) {
        const std::string name(last.substr(0, last.size() - 1));
        declared_[name] = {name, std::string(token.substr(1, token.size() - 2)), true};
      }
      before_last = std::exchange(last, token);
    }
    return true;
  }

  /// `implied` is false for those that the text would have to declare.
  Prefixes known_prefixes() const {
    Prefixes prefixes = declared_;
    const auto add = [&](const std::vector<Prefix>& given) {
      for (const Prefix& each : given)
        prefixes.emplace(each.name, Prefix{each.name, each.iri, true});
    };
    add(cursor_.query->examination.prefixes);
    add(settings_.parse.prefixes);
    add(syntax::predeclared_prefixes(settings_.parse.dialect));
    for (const rules::KnownVocabulary& known : rules::well_known_vocabularies()) {
      for (const std::string_view name : known.prefix_list()) {
        prefixes.emplace(name, Prefix{std::string(name), std::string(known.name_space)});
      }
    }
    return prefixes;
  }

  void add_variables(const Variables& variables, std::size_t place) {
    word_.begin = variables.places()[place].span.begin;
    std::set<std::string_view> names;
    for (const Variables::Place& each : variables.places()) {
      if (!each.name.empty() && names.size() < most_variables) names.insert(each.name);
    }
    for (const std::string_view name : names) {
      if (variables.places_with(place, name).size() < 2) continue;
      add(fmt::format("{}{}", cursor_.text[word_.begin], name), Completion::Kind::variable, {});
    }
  }

  void add_declarations() {
    for (const auto& [name, prefix] : known_prefixes()) {
      if (declared_.contains(name)) continue;
      add(fmt::format("{}: <{}>", name, prefix.iri), Completion::Kind::prefix, {});
    }
  }

  TermOffer offer_at_word() const {
    Span whole = word_;
    while (whole.end < cursor_.text.size() && is_in_name(cursor_.text[whole.end])) ++whole.end;
    Settings settings = settings_;
    std::ranges::copy(cursor_.query->examination.prefixes,
                      std::back_inserter(settings.parse.prefixes));
    return terms_for(cursor_.text, whole, settings);
  }

  void add_offer(const TermOffer& offer) {
    const Prefixes prefixes = known_prefixes();
    std::map<std::string_view, const Prefix*> by_namespace;
    for (const auto& [name, prefix] : prefixes) {
      const Prefix*& best = by_namespace[prefix.iri];
      if (best == nullptr || declared_.contains(name) || (prefix.implied && !best->implied))
        best = &prefix;
    }
    for (const auto& [iri, count] : offer.terms) {
      const std::string_view name = iri.substr(namespace_of(iri).size());
      const Prefix* prefix = is_local_name(name) ? by_namespace[namespace_of(iri)] : nullptr;
      add(prefix != nullptr ? fmt::format("{}:{}", prefix->name, name) : fmt::format("<{}>", iri),
          offer.is_class ? Completion::Kind::type : Completion::Kind::property,
          counted(count, offer.is_class ? "instance" : "triple"), prefix);
    }
    for (Completion& each : completions_) each.is_ranked = true;
  }

  void add_terms(const std::string& name) {
    const Prefixes prefixes = known_prefixes();
    const auto found = prefixes.find(name);
    const Prefix* prefix = found != prefixes.end() ? &found->second : nullptr;
    const std::string name_space = prefix != nullptr ? prefix->iri : "";
    std::set<std::string_view> terms;
    if (const rules::KnownVocabulary* known = rules::vocabulary_at(name_space)) {
      for (const std::string_view term : known->term_list()) terms.insert(term);
    }
    const auto& vocabulary = settings_.lint.vocabulary;
    if (const auto* own = vocabulary ? vocabulary->terms_in(name_space) : nullptr) {
      terms.insert(own->begin(), own->end());
    }
    // Short of a vocabulary, the names that the text has already.
    if (terms.empty()) {
      for (const std::string_view word : words_) {
        if (word.starts_with(name + ':')) terms.insert(word.substr(name.size() + 1));
      }
    }
    for (const std::string_view term : terms) {
      if (!is_local_name(term)) continue;
      add(fmt::format("{}:{}", name, term),
          is_upper(term[0]) ? Completion::Kind::type : Completion::Kind::property,
          fmt::format("{}{}", name_space, term), prefix);
    }
  }

  void add(const std::string& label, Completion::Kind kind, std::string detail,
           const Prefix* prefix = nullptr) {
    const auto edit = cursor_.query->edit_in_file({word_, label});
    if (!edit) return;
    completions_.push_back({label, kind, std::move(detail), *edit});
    // The file around an embedded query may declare prefixes for it.
    if (prefix == nullptr || prefix->implied || cursor_.query->start) return;
    if (!first_token_ || *first_token_ >= word_.begin) return;
    const std::string_view line_end = contains(cursor_.text, "\r\n") ? "\r\n" : "\n";
    completions_.back().declaration = cursor_.query->edit_in_file(
        {{*first_token_, *first_token_},
         fmt::format("PREFIX {}: <{}>{}", prefix->name, prefix->iri, line_end)});
  }

  const Cursor& cursor_;
  const Settings& settings_;
  /// What has been typed before the cursor.
  Span word_;
  std::string_view token_before_;
  std::optional<std::uint32_t> first_token_;
  std::set<std::string_view> words_;
  Prefixes declared_;
  std::vector<Completion> completions_;
};

}  // namespace

std::vector<Completion> completions_at(const Cursor& cursor, const Settings& settings) {
  return Completer(cursor, settings).run();
}

}  // namespace sparqlens::engine
