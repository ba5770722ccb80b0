#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/rdf/term.h"

// Turtle, TriG, N-Triples and N-Quads, of RDF 1.1 and 1.2.

namespace sparqlens::syntax {

/// `any` takes what one of the others does, and what tools write although the standard forbids it,
/// such as a surrogate pair in escapes.
enum class RdfSyntax : std::uint8_t { any, turtle, trig, ntriples, nquads };

/// Bytes of the input, a byte-order mark included; the end is exclusive.
struct InputRange {
  std::uint64_t begin = 0, end = 0;
  /// Of `begin`, from 1.
  std::uint64_t line = 0;
};

/// A term as it was read. It is in no pool, so that a long input does not fill one.
struct RdfTerm {
  enum class Kind : std::uint8_t { none, iri, blank, literal, triple };

  Kind kind = Kind::none;
  /// The IRI, the lexical form, or the label. A blank node that has no label in the text gets one
  /// that begins with `-`, as no written one does.
  std::string text;
  /// A literal has a language or else a datatype.
  std::string language, datatype;
  Direction direction = Direction::none;
  /// The three of a triple.
  std::vector<RdfTerm> parts;
  /// Of a string: with its quotes, and without its language or datatype.
  InputRange place;
};

/// Valid only while the sink runs.
struct RdfQuad {
  const RdfTerm &subject, &predicate, &object;
  /// Of kind `none` for the default graph.
  const RdfTerm& graph;
};

struct TurtleError : std::runtime_error {
  TurtleError(InputRange place, const std::string& cause)
      : std::runtime_error(cause), place(place) {}

  InputRange place;
};

struct TurtleOptions {
  RdfSyntax syntax = RdfSyntax::any;
  std::string base;
  /// Reads `<< s p o >>` as a term, and an annotation as speaking of that term, as RDF-star does.
  bool quoted_triples = false;
  /// For dumps, and pieces of them: a name whose prefix is not declared is the IRI as written, and
  /// strings and IRIs may hold any bytes and escapes.
  bool lenient = false;
  /// A longer string or other token is an error. With the nesting, this bounds the memory.
  std::size_t max_token_bytes = std::size_t{64} << 20U;
};

class TurtleReader {
 public:
  /// Brackets of any kind within one another.
  static constexpr std::size_t max_nesting = 500;
  static constexpr std::size_t max_prefixes = 10'000;
  /// Of the base, and of a prefix with its IRI: they are copied at each use.
  static constexpr std::size_t max_namespace_bytes = 8'192;

  using Sink = std::function<void(const RdfQuad&)>;
  /// Appends more of the input to the buffer; false once there is none.
  using Source = std::function<bool(std::string& buffer)>;
  /// By name, without the colon.
  using Prefixes = std::map<std::string, std::string, std::less<>>;

  /// The text must outlive the reader.
  TurtleReader(std::string_view text, const TurtleOptions& options);
  TurtleReader(Source source, const TurtleOptions& options);
  ~TurtleReader();
  TurtleReader(TurtleReader&&) noexcept;
  TurtleReader& operator=(TurtleReader&&) noexcept;

  /// Reads the next statement that has triples, and the directives and braces before it. Each quad
  /// goes to the sink as soon as it is known. False at the end. Throws TurtleError.
  bool read_statement(const Sink& sink);
  /// After an error: passes over the rest of that statement. Each string on the way goes to the
  /// sink as an object, with no subject and with the last name before it as the predicate.
  void skip_statement(const Sink& sink);

  /// Those in force where the reader stands, also while the sink runs.
  const Prefixes& prefixes() const;
  const std::string& base() const;
  /// Of the last token that was read.
  std::uint64_t line() const;

 private:
  class Parser;

  std::unique_ptr<Parser> parser_;
};

}  // namespace sparqlens::syntax
