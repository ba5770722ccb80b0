#include "analyzer/syntax/turtle/reader.h"

#include <fmt/core.h>

#include <utility>

#include "analyzer/rdf/vocabulary.h"
#include "analyzer/syntax/turtle/terms.h"

namespace sparqlens::syntax {

namespace {

using enum Symbol;
using Kind = RdfTerm::Kind;

bool is_none(const RdfTerm& term) { return term.kind == Kind::none; }

RdfTerm triple_term(const RdfTerm& subject, const RdfTerm& predicate, const RdfTerm& object,
                    InputRange place) {
  return {.kind = Kind::triple, .parts = {subject, predicate, object}, .place = place};
}

}  // namespace

class TurtleReader::Parser {
 public:
  Parser(std::string_view text, Source source, const TurtleOptions& options)
      : in(text, std::move(source), options),
        syntax_(options.syntax),
        quoted_triples_(options.quoted_triples) {}

  bool read_statement(const Sink& sink) {
    sink_ = &sink;
    nesting_ = 0;
    for (;;) {
      if (in.at(END)) {
        if (std::exchange(in_graph_, false)) in.fail_expecting("`}`");
        return false;
      }
      if (in_graph_ && in.accept(RBRACE)) {
        leave_graph();
      } else if (in.is_line_based() && !in.token().starts_line) {
        in.fail_expecting("a new line");
      } else if ((in_graph_ || !in.directive()) && block()) {
        return true;
      }
    }
  }

  void skip_statement(const Sink& sink) {
    const RdfTerm none;
    while (!in.at(END) && !in.accept(DOT)) {
      if (in.at(RBRACE)) leave_graph();
      try {
        if (in.at(STRING)) {
          const RdfTerm predicate = in.last_name();
          sink({none, predicate, in.literal(), graph_});
        } else if (in.directive()) {
          return;
        } else {
          in.advance();
        }
      } catch (const TurtleError&) {
        // The statement has its one error already.
        if (!in.at(DOT)) in.advance();
      }
    }
  }

  TurtleTerms in;

 private:
  /// A subject, and what its form allows after it.
  struct Subject {
    RdfTerm term;
    bool may_name_graph = false;
    bool may_stand_alone = false;
  };

  bool has_graph_blocks() const { return syntax_ == RdfSyntax::trig || syntax_ == RdfSyntax::any; }
  bool at_label() { return in.token().is_iri() || in.at(BLANK_LABEL); }
  bool at_predicate() { return in.token().is_iri() || in.at(IS_A); }

  void emit(const RdfTerm& subject, const RdfTerm& predicate, const RdfTerm& object) {
    (*sink_)({subject, predicate, object, graph_});
  }

  /// Passes an opening bracket.
  InputRange open() {
    const InputRange place = in.token().place;
    if (++nesting_ > max_nesting)
      throw TurtleError(place, fmt::format("brackets are nested more than {} deep", max_nesting));
    in.advance();
    return place;
  }

  /// Gives the place from the opening bracket to this one.
  InputRange close(InputRange opening, Symbol bracket, std::string_view wanted) {
    in.expect(bracket, wanted);
    --nesting_;
    return {opening.begin, in.last_place().end, opening.line};
  }

  /// False if it only opens a graph.
  bool block() {
    if (in.is_line_based()) {
      line();
      return true;
    }
    const bool may_open_graph = has_graph_blocks() && !in_graph_;
    if (may_open_graph && (in.at(LBRACE) || in.at(GRAPH))) {
      enter_graph(in.accept(GRAPH) ? label("the name of a graph") : RdfTerm());
      return false;
    }
    Subject first = subject();
    if (may_open_graph && first.may_name_graph && in.at(LBRACE)) {
      enter_graph(std::move(first.term));
      return false;
    }
    if (!first.may_stand_alone || at_predicate())
      properties(first.term, syntax_ == RdfSyntax::any && !in_graph_);
    if (!in_graph_ || !in.at(RBRACE)) in.expect(DOT, "`.`, `;` or `,`");
    return true;
  }

  void enter_graph(RdfTerm name) {
    in.expect(LBRACE, "`{`");
    graph_ = std::move(name);
    in_graph_ = true;
  }

  void leave_graph() {
    graph_ = {};
    in_graph_ = false;
  }

  void line() {
    const RdfTerm from = label("a subject");
    const RdfTerm verb = predicate();
    const RdfTerm to = object();
    const RdfTerm graph = syntax_ == RdfSyntax::nquads && at_label() ? label("") : RdfTerm();
    if (in.at(DOT) && in.token().place.line != from.place.line)
      throw TurtleError(from.place, "a statement of N-Triples or N-Quads stands on one line");
    in.expect(DOT, "`.`");
    (*sink_)({from, verb, to, graph});
  }

  /// An IRI, or a blank node without properties.
  RdfTerm label(std::string_view wanted) {
    if (in.at(BLANK_LABEL)) return in.labelled_blank();
    if (in.is_line_based() || !in.at(LBRACKET)) return in.iri(wanted);
    return in.new_blank(close(open(), RBRACKET, "`]`"));
  }

  Subject subject() {
    if (in.at(LPAREN)) return {collection()};
    if (in.at(QUOTE_OPEN)) return {reified_triple(), false, true};
    return in.at(LBRACKET) ? bracketed_node() : Subject{label("a subject"), true};
  }

  RdfTerm predicate() {
    if (in.is_line_based() || !in.accept(IS_A)) return in.iri("a predicate");
    return iri_term(vocabulary::rdf_type, in.last_place());
  }

  RdfTerm object() {
    if (!in.is_line_based()) {
      if (in.at(LPAREN)) return collection();
      if (in.at(LBRACKET)) return bracketed_node().term;
      if (in.at(QUOTE_OPEN)) return reified_triple();
    }
    return plain_object();
  }

  /// One that brings no triples of its own.
  RdfTerm plain_object() {
    if (in.at_literal()) return in.literal();
    if (!in.at(TERM_OPEN)) return label("an object");
    const InputRange opening = open();
    RdfTerm term{.kind = Kind::triple};
    term.parts.push_back(label("a subject"));
    term.parts.push_back(predicate());
    term.parts.push_back(plain_object());
    term.place = close(opening, TERM_CLOSE, "`)>>`");
    return term;
  }

  Subject bracketed_node() {
    const InputRange opening = open();
    Subject node{in.new_blank(opening), in.at(RBRACKET), !in.at(RBRACKET)};
    if (!in.at(RBRACKET)) properties(node.term);
    node.term.place = close(opening, RBRACKET, "`;`, `,` or `]`");
    return node;
  }

  RdfTerm collection() {
    const InputRange opening = open();
    const auto next_cell = [&] {
      const InputRange place = in.token().place;
      return in.at(RPAREN) ? iri_term(vocabulary::rdf_nil, place) : in.new_blank(place);
    };
    RdfTerm head = next_cell();
    for (RdfTerm cell = head; cell.kind == Kind::blank;) {
      emit(cell, iri_term(vocabulary::rdf_first, cell.place), object());
      RdfTerm rest = next_cell();
      emit(cell, iri_term(vocabulary::rdf_rest, cell.place), rest);
      cell = std::move(rest);
    }
    head.place = close(opening, RPAREN, "`)`");
    return head;
  }

  /// Gives its reifier, or under RDF-star the triple itself.
  RdfTerm reified_triple() {
    const InputRange opening = open();
    RdfTerm term{.kind = Kind::triple};
    term.parts.push_back(in.at(QUOTE_OPEN) ? reified_triple() : label("a subject"));
    term.parts.push_back(predicate());
    term.parts.push_back(in.at(QUOTE_OPEN) ? reified_triple() : plain_object());
    RdfTerm name = in.at(TILDE) ? reifier() : RdfTerm();
    term.place = close(opening, QUOTE_CLOSE, "`>>`");
    return reify(std::move(name), std::move(term));
  }

  RdfTerm reifier() {
    in.advance();
    return at_label() || in.at(LBRACKET) ? label("") : in.new_blank(in.last_place());
  }

  /// Gives what stands for the triple; `name` may be none.
  RdfTerm reify(RdfTerm name, RdfTerm triple) {
    if (is_none(name) && quoted_triples_) return triple;
    if (is_none(name)) name = in.new_blank(triple.place);
    emit(name, iri_term(vocabulary::rdf_reifies, triple.place), triple);
    return name;
  }

  /// With `may_be_quad`, the name of a graph may follow the first object, as in N-Quads.
  void properties(const RdfTerm& from, bool may_be_quad = false) {
    do {
      const RdfTerm verb = predicate();
      do {
        const RdfTerm to = object();
        if (std::exchange(may_be_quad, false) && at_graph_label()) return quad(from, verb, to);
        emit(from, verb, to);
        annotations(from, verb, to);
      } while (in.accept(COMMA));
      if (!in.at(SEMICOLON)) return;
      while (in.accept(SEMICOLON)) continue;
    } while (at_predicate());
  }

  bool at_graph_label() { return (in.at(IRIREF) || in.at(BLANK_LABEL)) && !in.token().starts_line; }

  void quad(const RdfTerm& from, const RdfTerm& verb, const RdfTerm& to) {
    const RdfTerm graph = label("");
    (*sink_)({from, verb, to, graph});
    if (!in.at(DOT)) in.fail_expecting("`.` after the name of a graph");
  }

  void annotations(const RdfTerm& from, const RdfTerm& verb, const RdfTerm& to) {
    RdfTerm name;
    while (in.at(TILDE) || in.at(ANNOTATION_OPEN)) {
      if (in.at(TILDE)) {
        name = reify(reifier(), triple_term(from, verb, to, to.place));
        continue;
      }
      if (is_none(name)) name = reify({}, triple_term(from, verb, to, to.place));
      const InputRange opening = open();
      properties(std::exchange(name, {}));
      close(opening, ANNOTATION_CLOSE, "`;`, `,` or `|}`");
    }
  }

  RdfSyntax syntax_;
  bool quoted_triples_;
  const Sink* sink_ = nullptr;
  std::size_t nesting_ = 0;
  bool in_graph_ = false;
  RdfTerm graph_;
};

TurtleReader::TurtleReader(std::string_view text, const TurtleOptions& options)
    : parser_(std::make_unique<Parser>(text, nullptr, options)) {}

TurtleReader::TurtleReader(Source source, const TurtleOptions& options)
    : parser_(std::make_unique<Parser>("", std::move(source), options)) {}

TurtleReader::~TurtleReader() = default;
TurtleReader::TurtleReader(TurtleReader&&) noexcept = default;
TurtleReader& TurtleReader::operator=(TurtleReader&&) noexcept = default;

bool TurtleReader::read_statement(const Sink& sink) { return parser_->read_statement(sink); }

void TurtleReader::skip_statement(const Sink& sink) { parser_->skip_statement(sink); }

const TurtleReader::Prefixes& TurtleReader::prefixes() const { return parser_->in.prefixes(); }

const std::string& TurtleReader::base() const { return parser_->in.base(); }

std::uint64_t TurtleReader::line() const { return parser_->in.last_place().line; }

}  // namespace sparqlens::syntax
