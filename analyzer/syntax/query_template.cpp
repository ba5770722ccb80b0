// It reads tokens and not the algebra, so that updates and malformed queries have templates too.
#include "analyzer/syntax/query_template.h"

#include <cstddef>
#include <optional>
#include <string>

#include "analyzer/rdf/iri.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/syntax/dialects/prefixes.h"
#include "analyzer/syntax/limits.h"
#include "analyzer/syntax/name_tables.h"
#include "analyzer/syntax/parser/lenient_scan.h"
#include "analyzer/syntax/parser/terminals.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/lexemes.h"

namespace sparqlens::syntax {
namespace {

using enum Symbol;
using Code = std::uint64_t;

constexpr Code empty_code = 0xCBF29CE484222325;

/// FNV-1a, since the code of a namespace can be carried on with a local name.
constexpr Code with_letter(Code code, char c) {
  return (code ^ static_cast<unsigned char>(c)) * 0x100000001B3;
}

/// Backslashes only escape.
constexpr Code code_of(std::string_view text, Code code = empty_code) {
  for (const char c : text) code = c == '\\' ? code : with_letter(code, c);
  return code;
}

constexpr Code mixed(Code sequence, Code next) {
  const Code product = (sequence ^ next) * 0x9E3779B97F4A7C15;
  return product ^ (product >> 29U);
}

constexpr Code any_constant = code_of(" constant");
constexpr Code any_variable = code_of(" variable");
constexpr Code any_label = code_of(" label");
constexpr Code missing_dot = code_of(" no dot");
constexpr Code rdf_type = code_of(vocabulary::rdf_type);
constexpr Code subclass_of = code_of("http://www.w3.org/2000/01/rdf-schema#subClassOf");

/// Of an undeclared prefix, given with its colon.
Code implied_code(std::string_view prefix) {
  const std::string_view iri =
      predeclared_prefix(Dialect::automatic, prefix.substr(0, prefix.size() - 1));
  return code_of(iri.empty() ? prefix : iri);
}

bool is_closing(const Node& token) { return token.is(END) || is_closer(token.symbol); }
bool opens_triple(const Node& token) { return token.is(QUOTE_OPEN) || token.is(TERM_OPEN); }
bool opens_call(const Node& token) { return token.is(LPAREN) || token.is(NIL); }

bool is_constant(const Node& token) {
  return token.is_iri() || token.is(STRING) || token.is(INTEGER) || token.is(NUMBER) ||
         token.is(SIGNED_NUMBER) || token.is(BOOLEAN);
}

bool starts_node(const Node& token) {
  return token.is(VAR) || is_constant(token) || token.is(BLANK_LABEL) || token.is(ANON) ||
         token.is(LBRACKET) || opens_call(token) || opens_triple(token);
}

bool starts_path(const Node& token) {
  return token.is_iri() || token.is(VAR) || token.is(IS_A) || token.is(CARET) || token.is(BANG) ||
         token.is(LPAREN) || token.is(LANG_PREFIX);
}

/// A parser that refuses nothing. It hashes each triple as if it were written out in full.
class Hasher {
 public:
  explicit Hasher(const Node* tokens) : next_(tokens) {}

  Code run() {
    while (!next_->is(END)) {
      if (!declaration()) clause_part();
    }
    return mixed(mixed(hash_, 0), 0);
  }

 private:
  struct Namespace {
    const Node* iri = nullptr;
    /// Made when it is first used, which most never are.
    std::optional<Code> code;
  };

  struct Verb {
    Code code = empty_code;
    /// It has rdf:type, and it has anything but that and rdfs:subClassOf.
    bool has_type = false, has_other = false;
  };

  const Node& take() { return next_->is(END) ? *next_ : *next_++; }
  void add(Code code) { hash_ = mixed(hash_, code); }

  bool accept(Symbol symbol) {
    if (!next_->is(symbol)) return false;
    take();
    return true;
  }

  Code take_as_written() {
    Code code = empty_code;
    for (const char c : take().text) code = is_space(c) ? code : with_letter(code, to_upper(c));
    return code;
  }

  /// An opening bracket, `step` until a closing one of any kind, and that.
  template <class Step>
  void bracketed(Step step) {
    add(take_as_written());
    if (depth_ == max_nesting) return;
    ++depth_;
    while (!is_closing(*next_)) step();
    --depth_;
    add(take_as_written());
  }

  bool declaration() {
    if (next_->is(BASE) && next_[1].is(IRIREF)) {
      base_ = resolved(next_[1]).value_or(std::string(inside_brackets(next_[1])));
      next_ += 2;
    } else if (next_->is(PREFIX) && next_[1].is(PNAME_NS) && next_[2].is(IRIREF)) {
      prefixes_[next_[1].text] = {&next_[2]};
      next_ += 3;
    } else {
      return false;
    }
    return true;
  }

  static std::string_view inside_brackets(const Node& iri) {
    return iri.text.substr(1, iri.text.size() - 2);
  }

  std::optional<std::string> resolved(const Node& iri) const {
    constexpr std::size_t longest_base = 2048;
    if (base_.empty() || base_.size() > longest_base || has_scheme(inside_brackets(iri))) return {};
    return resolve_iri(base_, inside_brackets(iri));
  }

  Code iri_code(const Node& iri) {
    if (iri.is(IS_A)) return rdf_type;
    if (iri.is(IRIREF)) {
      const std::optional<std::string> whole = resolved(iri);
      return code_of(whole ? std::string_view(*whole) : inside_brackets(iri));
    }
    const std::string_view prefix = iri.text.substr(0, iri.text.find(':') + 1);
    Namespace& space = prefixes_[prefix];
    if (!space.code)
      space.code = space.iri != nullptr ? iri_code(*space.iri) : implied_code(prefix);
    return code_of(iri.text.substr(prefix.size()), *space.code);
  }

  /// Variables and labels are numbered as they first occur.
  Code take_name() {
    const bool is_variable = next_->is(VAR);
    const Code unused = names_.size();
    const Code number = names_.try_emplace(take().name(), unused).first->second;
    return (is_variable ? any_variable : any_label) + number;
  }

  Code take_constant() {
    if (!take().is(STRING)) return any_constant;
    if (!accept(LANGTAG) && next_->is(CARETS) && next_[1].is_iri()) next_ += 2;
    return any_constant;
  }

  /// One token or bracket of anything but a graph pattern.
  void clause_part() {
    if (next_->is(VAR) || next_->is(BLANK_LABEL)) {
      add(take_name());
    } else if (next_->is_iri() && opens_call(next_[1])) {
      add(iri_code(take()));
    } else if (is_constant(*next_)) {
      if (next_->is(SIGNED_NUMBER) && follows_operand()) add(code_of(next_->text.substr(0, 1)));
      add(take_constant());
    } else if (next_->is(LBRACE)) {
      group();
    } else if (next_->is(LPAREN)) {
      bracketed([&] { clause_part(); });
    } else if (opens_triple(*next_)) {
      node();
    } else if (next_->is(VALUES) || next_->is(BINDINGS)) {
      inline_data();
    } else if (next_->is(IN) && next_[1].is(LPAREN)) {
      member_list();
    } else if (!accept(WHERE)) {
      add(take_as_written());
    }
  }

  /// The sign in `?a -1` is an operator.
  bool follows_operand() const {
    if (depth_ == 0) return false;
    const Node& last = next_[-1];
    return last.is(VAR) || last.is(RPAREN) || last.is(NIL) || is_constant(last);
  }

  /// Programs send batches of any size, so the number of rows does not count.
  void inline_data() {
    add(take_as_written());
    if (opens_call(*next_)) take();
    while (next_->is(VAR)) add(take_name());
    accept(RPAREN);
    if (next_->is(LBRACE)) skip_up_to(RBRACE);
  }

  void skip_up_to(Symbol closing) {
    while (!next_->is(END) && !next_->is(closing)) take();
    add(take_as_written());
  }

  /// Nor does the length of a list of constants.
  void member_list() {
    add(take_as_written());
    const Node* end = next_ + 1;
    while (is_constant(*end) || end->is(COMMA) || end->is(LANGTAG) || end->is(CARETS)) ++end;
    if (end->is(RPAREN)) skip_up_to(RPAREN);
  }

  void group() {
    bracketed([&] {
      if (starts_node(*next_)) {
        properties(node());
        if (starts_node(*next_)) add(missing_dot);
      } else if (next_->is(SELECT)) {
        while (!is_closing(*next_)) clause_part();
      } else if (!accept(DOT)) {
        element();
      }
    });
  }

  /// OPTIONAL, FILTER, VALUES and the like end with their first bracket.
  void element() {
    for (bool is_last = false; !is_last && !is_closing(*next_);) {
      is_last = next_->is(LBRACE) || opens_call(*next_) || next_->is(VALUES) || next_->is(DOT);
      clause_part();
    }
  }

  /// Gives what stands for it as a subject; one in brackets has been added already.
  Code node() {
    if (next_->is(VAR) || next_->is(BLANK_LABEL)) return take_name();
    if (is_constant(*next_)) return take_constant();
    const Code bracket = code_of(next_->text.substr(0, 1));
    if (next_->is(LBRACKET)) {
      nested_properties(bracket);
    } else if (next_->is(LPAREN) || opens_triple(*next_)) {
      const bool is_triple = opens_triple(*next_);
      bracketed([&] {
        add(node());
        if (is_triple && starts_path(*next_)) properties(bracket);
      });
    } else {
      return take_as_written();
    }
    return bracket;
  }

  void nested_properties(Code subject) {
    bracketed([&] { starts_path(*next_) ? properties(subject) : add(take_as_written()); });
  }

  void properties(Code subject) {
    if (!starts_path(*next_)) add(subject);
    while (starts_path(*next_)) {
      Verb verb;
      path(verb);
      do {
        add(subject);
        add(verb.code);
        object(verb);
      } while (accept(COMMA));
      if (!accept(SEMICOLON)) return;
      while (next_->is(SEMICOLON)) take();
    }
  }

  void object(const Verb& verb) {
    if (!starts_node(*next_)) return;
    const bool is_class = verb.has_type && !verb.has_other && next_->is_iri();
    add(is_class ? iri_code(take()) : node());
    while (next_->is(TILDE) || next_->is(ANNOTATION_OPEN)) {
      if (next_->is(ANNOTATION_OPEN)) {
        nested_properties(any_label);
      } else if (add(take_as_written()); starts_node(*next_)) {
        add(node());
      }
    }
  }

  void path(Verb& verb) {
    const auto add_to_verb = [&](Code code) { verb.code = mixed(verb.code, code); };
    for (std::size_t open = 0;;) {
      while (next_->is(CARET) || next_->is(BANG) || next_->is(LANG_PREFIX) || next_->is(LPAREN)) {
        open += next_->is(LPAREN) ? 1 : 0;
        verb.has_other |= !next_->is(LPAREN);
        add_to_verb(take_as_written());
      }
      if (!starts_path(*next_)) return;
      const Code step = next_->is(VAR) ? take_name() : iri_code(take());
      verb.has_type |= step == rdf_type;
      verb.has_other |= step != rdf_type && step != subclass_of;
      add_to_verb(step);
      while (next_->is(STAR) || next_->is(PLUS) || next_->is(QUESTION) ||
             (open > 0 && next_->is(RPAREN))) {
        open -= next_->is(RPAREN) ? 1 : 0;
        add_to_verb(take_as_written());
      }
      if (!next_->is(SLASH) && !next_->is(PIPE)) return;
      add_to_verb(take_as_written());
    }
  }

  const Node* next_;
  Code hash_ = empty_code;
  std::size_t depth_ = 0;
  std::string base_;
  NameMap<Namespace> prefixes_ = NameMap<Namespace>(usual_names);
  NameMap<Code> names_ = NameMap<Code>(usual_names);
};

}  // namespace

std::uint64_t template_of(std::string_view text) {
  return template_of(scan_leniently(text.substr(0, max_bytes)));
}

std::uint64_t template_of(const std::vector<Node>& tokens) { return Hasher(tokens.data()).run(); }

std::string_view without_prologue(std::string_view text) {
  Lexemes lexemes(text);
  const auto next = [&]() -> Lexeme {
    std::optional<Lexeme> found = lexemes.next();
    while (found && found->kind == Lexeme::Kind::comment) found = lexemes.next();
    return found.value_or(Lexeme{Lexeme::Kind::mark});
  };
  while (true) {
    const Span first = next().span;
    const std::string_view keyword = lexemes.source(first);
    const bool declares = same_ignoring_case(keyword, "prefix")
                              ? lexemes.source(next().span).ends_with(':')
                              : same_ignoring_case(keyword, "base");
    if (!declares || next().kind != Lexeme::Kind::iri) return text.substr(first.begin);
  }
}

}  // namespace sparqlens::syntax
