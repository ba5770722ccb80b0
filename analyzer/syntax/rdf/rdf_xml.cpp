#include "analyzer/syntax/rdf/rdf_xml.h"

#include <fmt/core.h>
#include <raptor2.h>

#include <algorithm>
#include <exception>
#include <memory>
#include <mutex>
#include <new>

#include "analyzer/platform/shared_library.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"

namespace sparqlens::syntax {

namespace {

template <class Function>
Function* raptor_function(const char* name) {
  try {
    return reinterpret_cast<Function*>(platform::library_function("libraptor2.so.0", name));
  } catch (const std::runtime_error& error) {
    throw TurtleError({.line = 1},
                      fmt::format("RDF/XML needs the library raptor: {}", error.what()));
  }
}

/// Raptor brings some forty libraries, curl among them. Linked in, they would slow every start.
struct Raptor {
// NOLINTBEGIN(bugprone-macro-parentheses): it declares a member.
#define SPARQLENS_RAPTOR(name) \
  decltype(raptor_##name)* name = raptor_function<decltype(raptor_##name)>("raptor_" #name)
  // NOLINTEND(bugprone-macro-parentheses)
  SPARQLENS_RAPTOR(new_world_internal);
  SPARQLENS_RAPTOR(free_world);
  SPARQLENS_RAPTOR(world_set_flag);
  SPARQLENS_RAPTOR(world_set_log_handler);
  SPARQLENS_RAPTOR(world_set_generate_bnodeid_handler);
  SPARQLENS_RAPTOR(new_parser);
  SPARQLENS_RAPTOR(free_parser);
  SPARQLENS_RAPTOR(parser_set_option);
  SPARQLENS_RAPTOR(parser_set_statement_handler);
  SPARQLENS_RAPTOR(parser_parse_start);
  SPARQLENS_RAPTOR(parser_parse_chunk);
  SPARQLENS_RAPTOR(parser_get_locator);
  SPARQLENS_RAPTOR(new_uri);
  SPARQLENS_RAPTOR(free_uri);
  SPARQLENS_RAPTOR(uri_as_string);
  SPARQLENS_RAPTOR(alloc_memory);
#undef SPARQLENS_RAPTOR
  /// Of libxml2, which would load a parameter entity whatever raptor's options say.
  using Loader = void*(const char* address, const char* name, void* parser);
  void (*set_entity_loader)(Loader*) = raptor_function<void(Loader*)>("xmlSetExternalEntityLoader");
};

const char* as_characters(const unsigned char* text) { return reinterpret_cast<const char*>(text); }
const unsigned char* as_bytes(const char* text) {
  return reinterpret_cast<const unsigned char*>(text);
}

template <class Object>
std::shared_ptr<Object> owned(Object* object, void (*release)(Object*)) {
  if (object == nullptr) throw std::bad_alloc();
  return {object, release};
}

class XmlReading {
 public:
  XmlReading(const std::string& base, const TurtleReader::Sink& sink) : sink_(sink) {
    raptor_.set_entity_loader([](const char*, const char*, void*) -> void* { return nullptr; });
    raptor_.world_set_flag(world_.get(), RAPTOR_WORLD_FLAG_WWW_SKIP_INIT_FINISH, 1);
    raptor_.world_set_flag(world_.get(), RAPTOR_WORLD_FLAG_URI_INTERNING, 0);
    raptor_.world_set_log_handler(world_.get(), this, on_message);
    raptor_.world_set_generate_bnodeid_handler(world_.get(), this, label_for);
    base_ = owned(raptor_.new_uri(world_.get(), as_bytes(base.empty() ? "file:///" : base.c_str())),
                  raptor_.free_uri);
    parser_ = owned(raptor_.new_parser(world_.get(), "rdfxml"), raptor_.free_parser);
    for (const raptor_option option : {RAPTOR_OPTION_NO_NET, RAPTOR_OPTION_NO_FILE})
      raptor_.parser_set_option(parser_.get(), option, nullptr, 1);
    for (const raptor_option option :
         {RAPTOR_OPTION_LOAD_EXTERNAL_ENTITIES, RAPTOR_OPTION_NORMALIZE_LANGUAGE,
          RAPTOR_OPTION_CHECK_RDF_ID})
      raptor_.parser_set_option(parser_.get(), option, nullptr, 0);
    raptor_.parser_set_statement_handler(parser_.get(), this, on_statement);
    require_done(raptor_.parser_parse_start(parser_.get(), base_.get()));
  }

  /// No bytes are the end.
  void read(std::string_view bytes) {
    at_end_ = bytes.empty();
    require_done(raptor_.parser_parse_chunk(parser_.get(), as_bytes(bytes.data()), bytes.size(),
                                            at_end_ ? 1 : 0));
  }

  std::uint64_t line() const {
    return parser_ ? std::max(raptor_.parser_get_locator(parser_.get())->line, 1) : 1;
  }

 private:
  void require_done(int code) const {
    if (fault_) std::rethrow_exception(fault_);
    if (code != 0) throw TurtleError({.line = line()}, "this is not valid RDF/XML");
  }

  /// No exception may pass through C.
  template <class Step>
  void guarded(Step step) noexcept {
    try {
      if (!fault_) step();
    } catch (...) {
      fault_ = std::current_exception();
    }
  }

  static void on_message(void* self, raptor_log_message* message) {
    auto& reading = *static_cast<XmlReading*>(self);
    if (message->level < RAPTOR_LOG_LEVEL_ERROR) return;
    reading.guarded([&] {
      const bool has_line = message->locator != nullptr && message->locator->line > 0;
      throw TurtleError({.line = has_line ? message->locator->line : reading.line()},
                        reading.at_end_ ? fmt::format("the XML is cut short or damaged ({})",
                                                      trimmed(message->text))
                                        : on_one_line(trimmed(message->text)));
    });
  }

  /// Raptor's own labels, `genid1` and so on, are ones that files use too.
  static unsigned char* label_for(void* self, unsigned char* written) {
    if (written != nullptr) return written;
    auto& reading = *static_cast<XmlReading*>(self);
    constexpr std::size_t room = 24;
    auto* const label = static_cast<char*>(reading.raptor_.alloc_memory(room));
    if (label != nullptr) *fmt::format_to(label, "-{}", ++reading.blank_count_) = '\0';
    return reinterpret_cast<unsigned char*>(label);
  }

  static void on_statement(void* self, raptor_statement* statement) {
    auto& reading = *static_cast<XmlReading*>(self);
    reading.guarded([&] {
      reading.sink_({reading.term(*statement->subject), reading.term(*statement->predicate),
                     reading.term(*statement->object), RdfTerm()});
    });
  }

  const char* text_of(raptor_uri* iri) const { return as_characters(raptor_.uri_as_string(iri)); }

  RdfTerm term(const raptor_term& given) const {
    RdfTerm term{.kind = RdfTerm::Kind::literal, .place = {.line = line()}};
    if (given.type == RAPTOR_TERM_TYPE_URI) {
      term.kind = RdfTerm::Kind::iri;
      term.text = text_of(given.value.uri);
    } else if (given.type == RAPTOR_TERM_TYPE_BLANK) {
      term.kind = RdfTerm::Kind::blank;
      term.text = as_characters(given.value.blank.string);
    } else {
      const raptor_term_literal_value& literal = given.value.literal;
      term.text.assign(as_characters(literal.string), literal.string_len);
      if (literal.language != nullptr) term.language = as_characters(literal.language);
      if (term.language.empty())
        term.datatype =
            literal.datatype != nullptr ? text_of(literal.datatype) : vocabulary::xsd_string;
    }
    return term;
  }

  const TurtleReader::Sink& sink_;
  std::exception_ptr fault_;
  std::uint64_t blank_count_ = 0;
  bool at_end_ = false;
  Raptor raptor_;
  std::shared_ptr<raptor_world> world_ =
      owned(raptor_.new_world_internal(RAPTOR_VERSION), raptor_.free_world);
  std::shared_ptr<raptor_uri> base_;
  std::shared_ptr<raptor_parser> parser_;
};

void refuse_external_entities(std::string_view start) {
  for (std::size_t at = start.find('<'); at != npos; at = start.find('<', at + 1)) {
    const std::string_view rest = start.substr(at + 1);
    if (!rest.empty() && is_letter(rest[0])) return;
    if (rest.starts_with("!--")) at = start.find("-->", at);
    if (at == npos) return;
    if (!rest.starts_with("!ENTITY")) continue;
    const std::string_view words = trimmed(rest.substr(0, rest.find_first_of("\"'")));
    const std::string_view last = words.substr(words.find_last_of(" \t\r\n") + 1);
    // An entity may itself have such a name.
    if (!is_one_of(last, {"SYSTEM", "PUBLIC"}) || trimmed(words.substr(7)) == last) continue;
    throw TurtleError(
        {.line = 1 + static_cast<std::uint64_t>(std::ranges::count(start.substr(0, at), '\n'))},
        "an external entity is never loaded; if you trust it, put it in with `xmllint --noent`");
  }
  if (contains(start, "<!DOCTYPE"))
    throw TurtleError({.line = 1}, "the DOCTYPE is too long, or no element follows it");
}

}  // namespace

void prepare_xml_prolog(std::string& start) {
  refuse_external_entities(start);
  if (!start.starts_with("<?xml")) return;
  const std::string declaration = lowered(std::string_view(start).substr(0, start.find('>')));
  const std::size_t key = declaration.find("encoding");
  const std::size_t name = std::min(declaration.find("utf-16"), declaration.find("utf-32"));
  const std::size_t end = declaration.find_first_of("\"'", name);
  if (key < name && end != npos) start.replace(key, end + 1 - key, end + 1 - key, ' ');
}

void read_rdf_xml(const std::function<std::string_view(std::uint64_t line)>& next,
                  const std::string& base, const TurtleReader::Sink& sink) {
  // A world of raptor's sets and clears the global state of libxml2.
  static std::mutex one_world;
  const std::lock_guard lock(one_world);
  XmlReading reading(base, sink);
  for (bool goes_on = true; goes_on;) {
    const std::string_view bytes = next(reading.line());
    reading.read(bytes);
    goes_on = !bytes.empty();
  }
}

}  // namespace sparqlens::syntax
